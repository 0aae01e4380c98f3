package raster

import (
	"fmt"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func TestCoverTowardACompassPoint(t *testing.T) {
	img := speckled(20, 20)
	for gravity, at := range map[string][2]int32{
		"north": {5, 0}, "NorthEast": {10, 0}, "e": {10, 5}, "south-east": {10, 10}, "bottom": {5, 10},
		"left bottom": {0, 10}, "west": {0, 5}, "north_west": {0, 0}, "centre": {5, 5}, "Center": {5, 5},
	} {
		expectPixels(t, gravity, CoverToward(img, 10, 20, gravity), 10, 20, Crop(img, at[0], 0, 10, 20).GetPixel)
		expectPixels(t, gravity, CoverToward(img, 20, 10, gravity), 20, 10, Crop(img, 0, at[1], 20, 10).GetPixel)
	}
	faulttest.Want(t, `unknown gravity "up"`, func() { CoverToward(img, 1, 1, "up") })
}

func TestCoverEnlargesTheEndThatItKeeps(t *testing.T) {
	img := Create(100, 4, 0)
	FillRect(img, 96, 0, 4, 4, 0xff, 0)
	for gravity, want := range map[string]int32{"east": 0xff, "west": 0, "center": 0} {
		if got := CoverToward(img, 40, 40, gravity).GetPixel(30, 20); pixel.Distance(got, want) > 8 {
			t.Errorf("%s gives %06x, want %06x", gravity, got, want)
		}
	}
}

func TestSmartCoverKeepsASubjectInAnyCorner(t *testing.T) {
	for name, c := range map[string]struct{ ground, subject int32 }{
		"red on grey": {0x808080, 0xe02020}, "grey on vivid": {0x00c020, 0x404040}, "on skin": {0xe0ac8a, 0x203060},
		"pale on white": {white, 0xe8e8e8}, "black on transparent": {pixel.Clear, 0},
	} {
		for corner := range int32(4) {
			img := Create(120, 120, c.ground)
			FillRect(img, 4+corner%2*92, 4+corner/2*92, 20, 20, c.subject, 0)
			for _, size := range [][3]int32{{40, 120, 400}, {60, 20, 100}, {80, 240, 1600}} {
				kept := int32(0)
				for _, p := range bitmap.Read(CoverToward(img, size[0], size[1], "smart")).Pix {
					if pixel.Distance(p, c.subject) < pixel.Distance(p, c.ground) || c.ground == pixel.Clear && Alpha(p) > 127 {
						kept++
					}
				}
				if kept < size[2]*95/100 {
					t.Errorf("%s in corner %d, at %d by %d: %d pixels of %d are kept", name, corner, size[0], size[1], kept, size[2])
				}
			}
		}
	}
}

func TestSmartCoverOfAnyShape(t *testing.T) {
	for _, s := range [][4]int32{{1, 1, 9, 2}, {1, 5000, 30, 30}, {5000, 1, 1, 1}, {200, 100, 199, 100}, {3, 2, 1, 900}} {
		expectPixels(t, fmt.Sprint(s), CoverToward(Create(s[0], s[1], 7), s[2], s[3], "smart"), s[2], s[3], func(_, _ int32) int32 { return 7 })
	}
}
