package jpeg

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// scene is ramps with grain. It is grey above a row.
func scene(width, height, greyRows int) pixel.Grid {
	g, dice := pixel.NewGrid(width, height), rand.New(rand.NewPCG(1, 2))
	for i := range g.Pix {
		x, y := i%width, i/width
		if g.Pix[i] = int32(x*3%100+dice.IntN(2+y%40)) * 0x010101; y >= greyRows {
			g.Pix[i] += int32(x%90<<16 + (x+y)%70)
		}
	}
	return g
}

// through pipes data through one of libjpeg's programs.
func through(t *testing.T, data []byte, program string, arguments ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
	command := exec.Command(program, arguments...)
	command.Stdin = bytes.NewReader(data)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return out
}

func TestContract(t *testing.T) {
	for _, c := range []struct{ width, height, greyRows, quality, depth int }{
		{1, 1, 0, 85, 8}, {17, 40, 39, 85, 24}, {600, 410, 0, 85, 24}, {257, 333, 0, 95, 24}, {300, 300, 300, 60, 8},
	} {
		data := formattest.CheckEncoder(t, Format, scene(c.width, c.height, c.greyRows), format.Options{Quality: c.quality})
		formattest.CheckDecoder(t, Format, data)
		if head, _, _ := open(format.InMemory(data)); head.Depth != c.depth || head.Grey != (c.depth == 8) || !head.Reduces {
			t.Errorf("%+v has the header %+v", c, head)
		}
	}
}

func TestMetadata(t *testing.T) {
	exif := bytes.Repeat([]byte("exif"), 15000)
	data, err := formattest.Encode(Format, scene(9, 9, 0), format.Options{Quality: 85, Metadata: metadata.Metadata{EXIF: exif}})
	if err != nil {
		t.Fatal(err)
	}
	first, second := strings.Repeat("1", 40000), strings.Repeat("2", 40000)
	parts := jpegenc.AppendSegment(data[:2:2], markerProfile, []byte(profilePrefix+"\x02\x02"+second))
	data = append(jpegenc.AppendSegment(parts, markerProfile, []byte(profilePrefix+"\x01\x02"+first)), data[2:]...)
	head, _, err := open(format.OnDisk(bytes.NewReader(data), int64(len(data))))
	if err != nil || !bytes.Equal(head.Metadata.EXIF, exif) || string(head.Profile) != first+second {
		t.Errorf("the EXIF or the profile is lost (error %v)", err)
	}
}

func TestNoLargerThanLibjpegsBest(t *testing.T) {
	for _, side := range []int{40, 150, 700} {
		picture := scene(side, side, 0)
		ppm := fmt.Appendf(nil, "P6 %d %d 255\n", side, side)
		for _, c := range picture.Pix {
			ppm = append(ppm, byte(c>>16), byte(c>>8), byte(c))
		}
		for quality, sampling := range map[int]string{50: "2x2", 85: "2x2", 95: "1x1"} {
			peer := through(t, ppm, "cjpeg", "-optimize", "-quality", fmt.Sprint(quality), "-sample", sampling)
			ours, err := formattest.Encode(Format, picture, format.Options{Quality: quality})
			if through(t, ours, "djpeg", "-strict"); err != nil || len(ours) > len(peer) {
				t.Errorf("%d pixels at quality %d take %d bytes against %d (error %v)", side, quality, len(ours), len(peer), err)
			}
		}
	}
}
