package tiff

import (
	"encoding/binary"
	"errors"
	"image"
	"image/jpeg"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

func read(data []byte) ([]int32, error) {
	picture, err := formattest.Decode(Format, data)
	return picture.Pix, err
}

func TestKinds(t *testing.T) {
	for _, s := range samples() {
		if got := formattest.CheckDecoder(t, Format, s.file).Pix; !slices.Equal(got, s.want) {
			t.Errorf("%s: got %06x, want %06x", s.name, got, s.want)
		}
	}
}

// A cut that spares every pixel, as in a trailer, does no harm.
func TestTruncatedFileIsNeverWrong(t *testing.T) {
	for _, s := range samples() {
		for size := 4; size < len(s.file); size++ {
			if got, err := read(s.file[:size]); err == nil && !slices.Equal(got, s.want) {
				t.Errorf("%s cut to %d bytes gives %06x", s.name, size, got)
			}
		}
	}
}

func TestShortStripIsFoundBeforeAllocating(t *testing.T) {
	for _, compression := range []int{compressionNone, compressionPackBits, compressionLZW, compressionGroup4} {
		_, d, _ := open(format.InMemory(fileOf(1<<30, 1<<20, blackIsZero, 1, 1, coded(compression), "abcd")))
		if _, err := d.Decode(nil, format.Request{}); !errors.Is(err, format.ErrTruncated) {
			t.Errorf("compression %d: got %v", compression, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, file := range map[string][]byte{
		"Lab":            fileOf(1, 1, 8, 8, 3, nil, "abc"),
		"old-style JPEG": fileOf(1, 1, yCbCr, 8, 3, coded(6), "abc"),
		"compression 99": fileOf(1, 1, rgb, 8, 3, coded(99), "abc"),
		"camera raw":     fileOf(1, 1, rgb, 8, 3, entries{tagDNGVersion: shorts(1)}, "abc"),
		"mixed sizes":    fileOf(1, 1, rgb, 8, 3, entries{tagBits: shorts(5, 6, 5)}, "ab"),
		"negative":       fileOf(1, 1, blackIsZero, 8, 1, entries{tagSampleFormat: shorts(formatSigned)}, "\xff"),
	} {
		if _, err := read(file); !errors.As(err, new(format.Unsupported)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal of %s", err, want)
		}
	}
}

func TestFrames(t *testing.T) {
	frames := func(file []byte) int {
		_, d, _ := open(format.InMemory(file))
		return d.Frames(9)
	}
	for subfile, want := range map[int]int{0: 2, reducedCopy: 1, transparencyMask: 1} {
		file := fileOf(1, 1, blackIsZero, 8, 1, entries{tagSubfileType: longs(subfile)}, "a")
		if frames(file) != 1 {
			t.Error("a lone page has more")
		}
		link := 10 + 12*int(file[8])
		binary.LittleEndian.PutUint32(file[link:], uint32(len(file)))
		if frames(append(file, file[8:link+4]...)) != want { // a copy of the directory, which follows itself
			t.Errorf("subfile type %d: want %v", subfile, want)
		}
	}
}

func TestHeader(t *testing.T) {
	const tagOrientation = 274
	more := entries{tagProfile: {Type: ifd.Undefined, Data: []byte("profile")}, tagOrientation: shorts(8)}
	for photometric, grey := range map[int]bool{whiteIsZero: true, blackIsZero: true, rgb: false, cmyk: false} {
		h, _, err := open(format.InMemory(fileOf(1, 1, photometric, 8, channelCounts[photometric], more, "abcd")))
		if err != nil || h.Grey != grey || string(h.Profile) != "profile" || h.Metadata.Orientation() != 8 {
			t.Errorf("photometric %d: got %+v, %v", photometric, h, err)
		}
	}
}

func TestChecksum(t *testing.T) {
	strip := []byte(deflated("ab"))
	strip[len(strip)-1]++
	if _, err := read(fileOf(2, 1, blackIsZero, 8, 1, coded(compressionDeflate), string(strip))); !errors.As(err, new(format.Damaged)) {
		t.Errorf("got %v", err)
	}
}

func packedBits(data string) (out string) {
	for part := range slices.Chunk([]byte(data), 100) {
		out += string([]byte{byte(len(part) - 1)}) + string(part)
	}
	return out
}

// blocksOf cuts a picture's red, green and blue into blocks.
func blocksOf(picture pixel.Grid, size image.Point, planes int, pack func(string) string) (blocks []string) {
	for plane := range planes {
		for top := 0; top < picture.Height; top += size.Y {
			for left := 0; left < picture.Width; left += size.X {
				var block []byte
				for i := range size.X * size.Y {
					c := picture.Row(min(top+i/size.X, picture.Height-1))[min(left+i%size.X, picture.Width-1)]
					block = append(block, []byte{byte(c >> 16), byte(c >> 8), byte(c)}[plane:plane+3/planes]...)
				}
				blocks = append(blocks, pack(string(block)))
			}
		}
	}
	return blocks
}

func TestBlocksOfEveryShape(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	picture := noise(301, 190, func(c int32) int32 { return c & 0x030f01 })
	for compression, pack := range map[int]func(string) string{
		compressionNone: strings.Clone, compressionPackBits: packedBits, compressionLZW: oldLZW, compressionDeflate: deflated,
	} {
		for _, size := range []image.Point{{301, 1}, {301, 7}, {301, 190}, {48, 16}, {100, 176}} {
			for planar, planes := range map[int]int{1: 1, 2: 3} {
				tags := entries{tagCompression: shorts(compression), tagPlanar: shorts(planar), tagTileWidth: shorts(size.X), tagTileHeight: shorts(size.Y)}
				file := fileOf(picture.Width, picture.Height, rgb, 8, 3, tags, blocksOf(picture, size, planes, pack)...)
				if !slices.Equal(formattest.CheckDecoder(t, Format, file).Pix, picture.Pix) {
					t.Errorf("compression %d, blocks of %v, %d planes: the pixels differ", compression, size, planes)
				}
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples() {
		f.Add(s.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if h, d, err := open(format.InMemory(data)); err == nil && h.Width*h.Height <= 1<<18 {
			d.Frames(3)
			_, _ = read(data)
			_, _ = formattest.Reading{Shrink: image.Pt(1, 1)}.Of(Format, format.InMemory(data))
		}
	})
}

func TestJPEGBlocksAreShrunkAsTheyAreRead(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 400, 400))
	for i := range picture.Pix {
		x, y := float64(i/4%400), float64(i/1600)
		picture.Pix[i] = byte(128 + 60*math.Sin(x/23+float64(i%4)) + 60*math.Cos(y/float64(17+i%4*9)))
	}
	const width, height = 301, 195
	for _, size := range []image.Point{{width, 32}, {width, height}, {64, 48}, {56, 40}} { // the last is not in whole units
		var blocks []string
		for top := 0; top < height; top += size.Y {
			for left := 0; left < width; left += size.X {
				var block strings.Builder
				_ = jpeg.Encode(&block, picture.SubImage(image.Rect(left, top, left+size.X, min(top+size.Y, height))), &jpeg.Options{Quality: 95})
				blocks = append(blocks, block.String())
			}
		}
		tags := entries{tagCompression: shorts(compressionJPEG), tagTileWidth: shorts(size.X), tagTileHeight: shorts(size.Y)}
		file := fileOf(width, height, yCbCr, 8, 3, tags, blocks...)
		plain, _ := formattest.Encode(Format, formattest.CheckDecoder(t, Format, file), format.Options{})
		for _, box := range []image.Rectangle{{}, image.Rect(150, 120, 300, 190)} {
			shrink := formattest.Reading{Box: box, Shrink: image.Pt(60, 39)}
			want, _ := shrink.Of(Format, format.InMemory(plain))
			got, err := shrink.Of(Format, format.InMemory(file))
			alike := slices.EqualFunc(pixel.Bytes(got.Pix), pixel.Bytes(want.Pix), func(a, b byte) bool { return max(a, b)-min(a, b) <= 6 })
			if err != nil || !alike || slices.Equal(got.Pix, want.Pix) != (size.X == 56) {
				t.Errorf("blocks of %v, box %v: error %v, alike %v, or else not reduced", size, box, err, alike)
			}
		}
	}
}
