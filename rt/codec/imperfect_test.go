package codec

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A verdict is what Load makes of a file.
type verdict string

const (
	loadsWhole verdict = "loads"
	loadsShort verdict = "loads with a warning"
	isRefused  verdict = "is a fault"
)

func verdictOn(t *testing.T, data []byte, use func(*raster.Image) *raster.Image) verdict {
	t.Helper()
	var warnings strings.Builder
	env := rt.NewEnv(bytes.NewReader(data), nil)
	env.WarnTo(&warnings)
	caught := fault.Catch(func() { bitmap.Read(use(Load(env, "-"))) })
	switch {
	case caught == nil && strings.Contains(warnings.String(), "standard input lacks some of its pixels"):
		return loadsShort
	case caught == nil:
		return loadsWhole
	case !strings.Contains(caught.Error(), "cannot load standard input"):
		t.Fatal(caught)
	}
	return isRefused
}

func speckled(name option.Format) []byte {
	img, dice := raster.Create(96, 64, 0), rand.New(rand.NewPCG(1, 2))
	for i := range int32(96 * 64) {
		img.SetPixel(i%96, i/96, dice.Int32N(200)*0x010305&0xffffff)
	}
	return file(img, name, metadata.Metadata{})
}

// pngOfRows claims 64 rows of 96 greys.
func pngOfRows(rows int) []byte {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(bytes.Repeat([]byte{1}, 97*rows))
	check(packer.Close())
	head := appendChunk([]byte(pngSignature), "IHDR", []byte{0, 0, 0, 96, 0, 0, 0, 64, 8, 0, 0, 0, 0})
	return appendChunk(appendChunk(head, "IDAT", packed.Bytes()), "IEND", nil)
}

func TestImperfectFiles(t *testing.T) {
	jpeg, png, gif, bmp, webp := speckled(option.JPEG), speckled(option.PNG), speckled(option.GIF), speckled(option.BMP), speckled(option.WebP)
	less := func(data []byte, n int) []byte { return data[:len(data)-n] }
	plus := func(data []byte, end string) []byte { return slices.Concat(data, []byte(end)) }
	zeroed := func(data []byte, n int) []byte { return slices.Concat(less(data, n), make([]byte, n)) }
	resized := func(data []byte, at, by int) []byte {
		data = slices.Clone(data)
		binary.LittleEndian.PutUint32(data[at:], uint32(int(binary.LittleEndian.Uint32(data[at:]))+by))
		return data
	}
	flat := file(raster.Create(512, 512, 0x808080), option.JPEG, metadata.Metadata{})
	if !bytes.HasSuffix(less(flat, 2), make([]byte, 500)) {
		t.Fatal("the data of a flat JPEG file does not end in zeros")
	}
	const row, screen = "\x00\x00\x00\x00\x02\x00\x01\x00\x00", "GIF89a\x01\x00\x01\x00\x80\x00\x00\xff\x00\x00\x00\x00\xff"
	for want, files := range map[verdict]map[string][]byte{
		loadsWhole: {
			"JPEG without its end":      less(jpeg, 2),
			"JPEG with padding":         plus(jpeg, strings.Repeat("\x00", 5000)),
			"JPEG with zeros for end":   zeroed(jpeg, 2),
			"flat JPEG":                 flat,
			"flat JPEG without its end": less(flat, 2),
			"flat JPEG with padding":    plus(flat, strings.Repeat("\x00", 5000)),
			"PNG with a cut end":        less(png, 2),
			"PNG without its end":       less(png, 12),
			"PNG with a cut CRC":        less(png, 14),
			"PNG without its checksums": less(png, 20),
			"PNG with more rows":        pngOfRows(70),
			"GIF without its end":       less(gif, 2),
			"GIF with codes of 2 bits":  []byte(screen + ",\x00\x00\x00\x00\x01\x00\x01\x00\x00\x01\x01\x36\x00;"),
			"BMP with a wrong size":     resized(bmp, 2, 9),
			"WebP with padding":         resized(resized(plus(webp, strings.Repeat("\x00", 500)), 4, 500), 16, 500),
			"WebP with a large size":    resized(webp, 4, 8),
			"WebP with a small size":    resized(webp, 4, -8),
		},
		loadsShort: {
			"JPEG a byte short":   plus(less(jpeg, 3), "\xff\xd9"),
			"JPEG cut a little":   less(jpeg, 12),
			"PNG cut a little":    less(png, 60),
			"PNG with fewer rows": pngOfRows(60),
			"GIF cut a little":    less(gif, 30),
			"GIF that ends early": handmadeGIF("", row, []byte{1}, "\x00;"),
			"BMP cut a little":    less(bmp, 30),
		},
		isRefused: {
			"half a JPEG":            less(jpeg, len(jpeg)/2),
			"half a JPEG and an end": plus(less(jpeg, len(jpeg)/2), "\xff\xd9"),
			"half a flat JPEG":       less(flat, len(flat)/2),
			"JPEG with zeros":        zeroed(jpeg, len(jpeg)/5),
			"PNG cut":                less(png, len(png)/5),
			"PNG with zeros":         zeroed(png, len(png)/5),
			"PNG with half its rows": pngOfRows(32),
			"GIF cut":                less(gif, len(gif)/5),
			"GIF with zeros":         zeroed(gif, len(gif)/5),
			"BMP cut":                less(bmp, len(bmp)/5),
			"WebP with zeros":        zeroed(webp, len(webp)/5),
			"WebP cut":               less(webp, len(webp)/5),
		},
	} {
		for name, data := range files {
			whole := verdictOn(t, data, func(img *raster.Image) *raster.Image { return img })
			shrunk := verdictOn(t, data, func(img *raster.Image) *raster.Image { return raster.Thumbnail(img, 8, 8) })
			if whole != want || shrunk != want {
				t.Errorf("%s %s, and its thumbnail %s; want that it %s", name, whole, shrunk, want)
			}
		}
	}
}

func TestDamageToTheEndIsLoadedOrNamed(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, name := range []option.Format{option.JPEG, option.PNG, option.GIF, option.BMP} {
		sound, seen := speckled(name), map[verdict]bool{}
		for range 100 {
			data := slices.Clone(sound[:len(sound)-dice.IntN(1<<dice.IntN(12))])
			data[len(data)-1-dice.IntN(300)] ^= byte(dice.IntN(2) * dice.IntN(256))
			seen[verdictOn(t, data, func(img *raster.Image) *raster.Image { return img })] = true
		}
		if len(seen) != 3 {
			t.Errorf("%s has only the verdicts %v", name, seen)
		}
	}
}
