package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"image/gif"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// cycling returns pixels that go through n colours.
func cycling(n int, colour func(i int32) int32) pixel.Grid {
	pixels := pixel.NewGrid(61, 40)
	for i := range pixels.Pix {
		pixels.Pix[i] = colour(int32(i % n))
	}
	return pixels
}

func roundTrip(t *testing.T, pixels pixel.Grid) []int32 {
	t.Helper()
	file := formattest.CheckEncoder(t, Format, pixels, format.Options{})
	if _, err := gif.DecodeAll(bytes.NewReader(file)); err != nil {
		t.Errorf("a strict reader says %v", err)
	}
	return formattest.CheckDecoder(t, Format, file).Pix
}

func TestKeepsFewColoursExactly(t *testing.T) {
	for _, n := range []int{1, 2, 3, 256} {
		pixels := cycling(n, func(i int32) int32 { return i*0x010300&0xffff00 | 9 })
		if !slices.Equal(roundTrip(t, pixels), pixels.Pix) {
			t.Errorf("%d colours do not come back", n)
		}
	}
}

func TestRoundsTransparency(t *testing.T) {
	for _, n := range []int{200, 2048} {
		pixels := cycling(n, func(i int32) int32 { return i<<24 | i })
		for i, got := range roundTrip(t, pixels) {
			if want := pixels.Pix[i] >> 31; got>>24 != want {
				t.Fatalf("%08x became %08x", uint32(pixels.Pix[i]), uint32(got))
			}
		}
	}
}

func TestSideTooLong(t *testing.T) {
	if _, err := formattest.Encode(Format, pixel.NewGrid(65536, 1), format.Options{}); err == nil || !strings.Contains(err.Error(), "at most 65535") {
		t.Errorf("got %v", err)
	}
}

// fileOf returns a file whose frames are alike, and whose blues are their indices.
func fileOf(canvas image.Point, box image.Rectangle, flags byte, indices []byte, frames int) []byte {
	put := func(p image.Point) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(p.X|p.Y<<16)) }
	file := bytes.NewBuffer(slices.Concat([]byte("GIF89a"), put(canvas), []byte{0x87, 0, 0}))
	for i := range 256 {
		file.Write([]byte{0, 0, byte(i)})
	}
	file.WriteString("!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")
	for range frames {
		file.Write(slices.Concat([]byte("stray!\xfe\x02;,\x00,"), put(box.Min), put(box.Size()), []byte{flags, 8}))
		codes := lzw.NewWriter(&blockWriter{out: file}, lzw.LSB, 8)
		_, _ = codes.Write(indices)
		_ = codes.Close()
		file.WriteByte(0)
	}
	return file.Bytes()
}

func TestFirstFrameLiesOnTheCanvas(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for _, height := range []int{0, 1, 2, 3, 5, 8, 90} {
		for flags, passes := range map[byte][][2]int{0: {{0, 1}}, 0x40: {{0, 8}, {4, 8}, {2, 4}, {1, 2}}} {
			box := image.Rect(3, 2, 130, 2+height) // which sticks out
			want := pixel.Grid{Width: 130, Height: 100, Pix: slices.Repeat([]int32{pixel.Clear}, 130*100)}
			var indices []byte
			for _, p := range passes {
				for y := box.Min.Y + p[0]; y < box.Max.Y; y += p[1] {
					for x := box.Min.X; x < box.Max.X; x++ {
						want.Row(y)[x] = dice.Int32N(256)
						indices = append(indices, byte(want.Row(y)[x]))
					}
				}
			}
			file := fileOf(image.Pt(120, 100), box, flags, indices, 2)
			if !slices.Equal(formattest.CheckDecoder(t, Format, file).Pix, want.Pix) {
				t.Errorf("%d rows with flags %x differ", height, flags)
			}
			if height == 0 {
				continue
			}
			// The codes stop a third of the way through. What is missing is clear.
			kept := len(indices) / 3
			early := formattest.CheckDecoder(t, Format, fileOf(image.Pt(120, 100), box, flags, indices[:kept], 2))
			for i, c := range early.Pix {
				if c != pixel.Clear && c == want.Pix[i] {
					kept--
				} else if c != pixel.Clear {
					t.Fatalf("%d rows with flags %x that end early have a wrong pixel", height, flags)
				}
			}
			if kept != 0 {
				t.Errorf("%d rows with flags %x that end early lose %d pixels more", height, flags, kept)
			}
		}
	}
}

func TestFrames(t *testing.T) {
	_, d, _ := open(format.InMemory(fileOf(image.Pt(1, 1), image.Rect(0, 0, 1, 1), 0, []byte{1}, 3)))
	if got := []int{d.Frames(1), d.Frames(2), d.Frames(9)}; !slices.Equal(got, []int{1, 2, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestHugeCanvas(t *testing.T) {
	canvas := image.Rect(0, 0, 65535, 65535)
	for box, want := range map[image.Rectangle]error{canvas: format.ErrTruncated, image.Rect(0, 0, 1, 1): nil} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, d, _ := open(format.InMemory(fileOf(canvas.Max, box, 0x40, []byte{1}, 1)))
		_, err := d.Decode(nil, format.Request{Box: canvas, Size: canvas.Max})
		if runtime.ReadMemStats(&after); err != want || after.TotalAlloc-before.TotalAlloc > 4<<20 {
			t.Errorf("a frame of %v gives %v, and takes %d bytes", box, err, after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, flags := range []byte{0, 0x40} {
		f.Add(fileOf(image.Pt(3, 9), image.Rect(1, 1, 3, 7), flags, []byte("aaaabcabcabc"), 2))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if h, d, err := open(format.InMemory(data)); err == nil && h.Width*h.Height <= 1<<18 {
			d.Frames(3)
			_, _ = formattest.Decode(Format, data)
		}
	})
}
