package ico

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/png"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// sample has two colours, and clear pixels in a pattern that shows a flip or a shift.
func sample(width, height int) pixel.Grid {
	g := pixel.NewGrid(width, height)
	for i := range g.Pix {
		x, y := i%width, i/width
		if g.Pix[i] = []int32{0xff0000, 0x00ffff}[(x/3+y)%2]; (x+2*y)%5 == 0 {
			g.Pix[i] |= pixel.Clear
		}
	}
	return g
}

// bitmapOf stores a sample. With alpha, the mask hides all, so that heeding it would show.
func bitmapOf(g pixel.Grid, depth int, alpha bool) []byte {
	out := make([]byte, 40)
	for i, field := range []int{40, g.Width, 2 * g.Height, depth<<16 | 1, 0, 0, 0, 0} {
		le.PutUint32(out[4*i:], uint32(field))
	}
	if depth <= 8 {
		out = append(le.AppendUint64(out, 0x00ffff<<32|0xff0000), make([]byte, 4<<depth-8)...)
	}
	rows := func(depth int, bits func(c int32) uint32) {
		for y := g.Height - 1; y >= 0; y-- {
			row := make([]byte, entry{width: g.Width}.stride(depth))
			for x, c := range g.Row(y) {
				if depth < 8 {
					row[x*depth/8] |= byte(bits(c)) << (8 - depth - x*depth%8)
				} else {
					copy(row[x*depth/8:], le.AppendUint32(nil, bits(c))[:depth/8])
				}
			}
			out = append(out, row...)
		}
	}
	rows(depth, func(c int32) uint32 {
		switch {
		case depth <= 8:
			return uint32(c & 1)
		case depth == 16:
			return []uint32{0x7c00, 0x03ff}[c&1]
		case alpha:
			return uint32(c ^ pixel.Clear)
		}
		return uint32(c &^ pixel.Clear)
	})
	rows(1, func(c int32) uint32 {
		if alpha {
			return 1
		}
		return uint32(c) >> 31
	})
	return out
}

// fileOf has a directory that says nothing true but where the entries are.
func fileOf(entries ...[]byte) []byte {
	out, at := []byte{0, 0, 1, 0, byte(len(entries)), 0}, headSize+len(entries)*entrySize
	for _, e := range entries {
		out, at = le.AppendUint32(le.AppendUint32(append(out, make([]byte, 8)...), uint32(len(e))), uint32(at)), at+len(e)
	}
	return append(out, slices.Concat(entries...)...)
}

func pngOf(g pixel.Grid) []byte {
	file, _ := formattest.Encode(png.Format, g, format.Options{})
	return file
}

func TestEveryKindOfEntry(t *testing.T) {
	want := sample(37, 21)
	entries := [][]byte{pngOf(want), bitmapOf(want, 32, true)}
	for _, depth := range []int{1, 4, 8, 16, 24, 32} {
		entries = append(entries, bitmapOf(want, depth, false))
	}
	for i, e := range entries {
		if got := formattest.CheckDecoder(t, Format, fileOf(e)); !slices.Equal(got.Pix, want.Pix) {
			t.Errorf("entry %d has other pixels", i)
		}
	}
}

func TestABitmapWithoutAMaskIsOpaque(t *testing.T) {
	e := bitmapOf(sample(8, 8), 24, false)
	for _, rows := range []byte{16, 8} {
		file := fileOf(e[:len(e)-8*4])
		file[headSize], file[headSize+1], file[headSize+entrySize+8] = 8, 8, rows
		if got, err := formattest.Decode(Format, file); err != nil || got.Height != 8 || got.HasAlpha() {
			t.Errorf("with %d rows in its header, it has %d (error %v)", rows, got.Height, err)
		}
	}
}

func severalEntries() []byte {
	return fileOf(bitmapOf(sample(16, 16), 32, true), bitmapOf(sample(24, 24), 4, false), bitmapOf(sample(24, 24), 24, false), pngOf(sample(20, 20)))
}

func TestTheLargestAndDeepestIsOpened(t *testing.T) {
	file := format.InMemory(severalEntries())
	header, d, err := open(file)
	if err != nil || header.Width != 24 || header.Depth != 24 || d.Frames(2) != 1 || extras(file)&format.OtherPictures == 0 {
		t.Fatalf("got %+v and %v", header, err)
	}
	var widths []int
	for page := range d.(format.PagedDecoder).Pages() {
		widths = append(widths, page.Width)
	}
	if !slices.Equal(widths, []int{16, 24, 24, 20}) {
		t.Errorf("the pages are %d wide", widths)
	}
}

func TestTruncation(t *testing.T) {
	file := fileOf(bitmapOf(sample(9, 9), 8, false))
	for n := range len(file) {
		if _, err := formattest.Decode(Format, file[:n]); !errors.Is(err, format.ErrTruncated) || ending(format.InMemory(file[:n])) == format.Whole {
			t.Fatalf("%d bytes of %d give the error %v", n, len(file), err)
		}
	}
}

// survive reads whatever it can of any bytes.
func survive(data []byte) {
	file := format.InMemory(data)
	_, _ = extras(file), ending(file)
	if header, d, err := open(file); err == nil && header.Width*header.Height < 1<<20 {
		_, _ = formattest.Decode(Format, data)
		for range d.(format.PagedDecoder).Pages() {
		}
	}
}

func TestDamageIsSurvived(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, sound := range [][]byte{severalEntries(), fileOf(bitmapOf(sample(9, 9), 4, false)), fileOf(pngOf(sample(9, 9)))} {
		for range 500 {
			data := bytes.Clone(sound)
			for range 1 + dice.IntN(3) {
				data[dice.IntN(min(len(data), 120))] = []byte{0, 1, 2, 3, 0x80, 0xff, byte(dice.Uint32())}[dice.IntN(7)]
			}
			survive(data)
		}
	}
}

func FuzzICO(f *testing.F) {
	f.Add(severalEntries())
	f.Add(fileOf(bitmapOf(sample(3, 3), 1, false)))
	f.Add(fileOf(bitmapOf(sample(3, 3), 32, false)))
	f.Fuzz(func(_ *testing.T, data []byte) { survive(data) })
}

func TestWhatIsWrittenComesBack(t *testing.T) {
	want := sample(256, 31)
	file := formattest.CheckEncoder(t, Format, want, format.Options{})
	if got, err := formattest.Decode(Format, file); err != nil || !slices.Equal(got.Pix, want.Pix) {
		t.Errorf("the pixels differ (error %v)", err)
	}
	if got := string(file[:headSize+8]); got != "\x00\x00\x01\x00\x01\x00"+"\x00\x1f\x00\x00\x01\x00\x20\x00" {
		t.Errorf("the directory starts %q", got)
	}
}

func encodeSides(sides ...int) ([]byte, error) {
	var frames []format.Frame
	for _, side := range sides {
		frames = append(frames, format.Still(stream.GridSource(nil, sample(side, side)), format.Options{}))
	}
	var file format.Buffer
	err := EncodeFrames(&file, frames, format.Options{})
	return file.Bytes, err
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	for want, sides := range map[string][]int{"257 by 257 pixels: a side can be at most 256, so shrink it": {16, 257}, "at most 255 pictures": slices.Repeat([]int{1}, 256)} {
		if file, err := encodeSides(sides...); err == nil || len(file) > 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestPillowReadsEveryEntry(t *testing.T) {
	if exec.Command("/usr/bin/python3", "-c", "import PIL").Run() != nil {
		t.Skip("Pillow is not installed")
	}
	file, _ := encodeSides(16, 48, 256)
	tool := exec.Command("/usr/bin/python3", "-c", `import io, sys, PIL.Image
icon = PIL.Image.open(io.BytesIO(sys.stdin.buffer.read())).ico
for size in sorted(icon.sizes()): print(size[0], *icon.getimage(size).getpixel((3, 1)))`)
	tool.Stdin = bytes.NewReader(file)
	if got, err := tool.CombinedOutput(); string(got) != "16 255 0 0 0\n48 255 0 0 0\n256 255 0 0 0\n" {
		t.Errorf("got %s (error %v)", got, err)
	}
}
