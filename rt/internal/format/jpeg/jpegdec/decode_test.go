package jpegdec

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func recipes() (all []recipe) {
	samplings := [][]byte{{0x11}, {0x22}, {0x22, 0x11, 0x11}, {0x31, 0x12, 0x21}, {0x11, 0x14, 0x41}, {0x22, 0x11, 0x11, 0x22}}
	for i, sampling := range samplings {
		for j := range 8 {
			all = append(all, recipe{
				width: 37 + 3*i, height: 19 + 2*j, sampling: sampling, interval: j / 4 * (1 + i),
				progressive: j&1 != 0, separate: j&2 != 0, bare: (i+j)%3 == 0, wide: (i+j)%4 == 0,
			})
		}
	}
	for i, sampling := range samplings {
		all = append(all, recipe{width: 150, height: 41, sampling: sampling, interval: i % 3 * 19, progressive: true, runs: true, selects: i%4 == 3})
	}
	return all
}

// A plane is the samples of a component that lie within the picture.
type plane [][]byte

func (f *File) decode(s scale) ([]plane, error) {
	return f.decodeBox(image.Rect(0, 0, f.Width, f.Height), s, false, 1<<16)
}

// decodeBox reads so many batches at a time. Rows above the box are nil, and samples left of it are zero.
func (f *File) decodeBox(box image.Rectangle, s scale, again bool, batches int) ([]plane, error) {
	p, err := f.planes(nil, box, s, again)
	if err != nil {
		return nil, err
	}
	planes, buffers := make([]plane, len(p.Shapes)), make([][]byte, len(p.Shapes))
	for i, shape := range p.Shapes {
		planes[i] = make(plane, p.Box.Min.Y/p.Unit*shape.Rows)
	}
	for left := pixel.CeilDiv(p.Box.Dy(), p.Unit); left > 0; left -= batches * p.Batch {
		units := min(left, batches*p.Batch)
		for i, shape := range p.Shapes {
			buffers[i] = make([]byte, units*shape.Rows*shape.Stride+pixel.Slack)
		}
		if err := p.Read(buffers, units); err != nil {
			return nil, err
		}
		for i, shape := range p.Shapes {
			for y := 0; y < units*shape.Rows && len(planes[i])*p.Unit < f.Height*shape.Rows; y++ {
				before, row := make([]byte, p.Box.Min.X/shape.Span*shape.Count), buffers[i][y*shape.Stride:]
				planes[i] = append(planes[i], append(before, row[:pixel.CeilDiv(p.Box.Dx()*shape.Count, shape.Span)]...))
			}
		}
	}
	return planes, nil
}

// decodeBothWays fails the test if the assembly and its twins disagree.
func decodeBothWays(t *testing.T, data []byte, s scale, again bool) (planes []plane, err error) {
	t.Helper()
	decode := func() ([]plane, error) {
		f := parse(t, data)
		return f.decodeBox(image.Rect(0, 0, f.Width, f.Height), s, again, 2)
	}
	planes, err = decode()
	simd.WithTwins(func() {
		if plain, plainErr := decode(); err != plainErr || !samePlanes(planes, plain) {
			t.Fatalf("at %v the assembly (%v) differs from plain Go (%v)", s, err, plainErr)
		}
	})
	return planes, err
}

func samePlanes(a, b []plane) bool {
	return slices.EqualFunc(a, b, func(p, q plane) bool { return slices.EqualFunc(p, q, bytes.Equal) })
}

func parse(t *testing.T, data []byte) *File {
	t.Helper()
	f, err := Parse(data, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// componentsOf returns all of each component, row after row.
func componentsOf(f *File) ([][]byte, error) {
	var c Components
	err := c.Reset(nil, f)
	all, row := make([][]byte, len(f.components)), make([]byte, len(f.components)*f.Width)
	for y := 0; y < f.Height && err == nil; y++ {
		err = c.ReadRow(row, f.Width)
		for i := range all {
			all[i] = append(all[i], row[i*f.Width:][:f.Width]...)
		}
	}
	return all, err
}

func components(data []byte) ([][]byte, error) {
	f, err := Parse(data, nil)
	if err != nil {
		return nil, err
	}
	return componentsOf(f)
}

func evenScale(w, h int) (s scale) {
	fill(s[:], image.Pt(w, h))
	return s
}

// blockSizes are the scales at which the recipe of that number is decoded.
func blockSizes(i int) [][2]int { return [][2]int{{8, 8}, {1 + i%4, 1 + i/4%4}, {1 + i%7, 8 - i/7%8}} }

func TestKernelsEqualTheirTwins(t *testing.T) {
	if !simd.AVX2() {
		t.Skip("AVX2 and BMI2 are not in use")
	}
	for i, r := range recipes() {
		data := r.make().out
		for _, size := range blockSizes(i) {
			if _, err := decodeBothWays(t, data, evenScale(size[0], size[1]), i%3 == 0); err != nil {
				t.Fatalf("%+v: %v", r, err)
			}
		}
	}
}

func TestEveryLayoutAndScaleFollowsTheDefinition(t *testing.T) {
	for i, r := range recipes() {
		m := r.make()
		f := parse(t, m.out)
		for _, size := range blockSizes(i) {
			w, h := size[0], size[1]
			planes, err := f.decode(evenScale(w, h))
			if err != nil {
				t.Fatalf("%+v: %v", r, err)
			}
			for c, p := range planes {
				for at := range len(p) * len(p[0]) {
					x, y := at%len(p[0]), at/len(p[0])
					if got, want := p[y][x], m.sample(c, x, y, w, h); math.Abs(float64(got)-want) > 0.65 {
						t.Fatalf("%+v at %v: component %d has %d at %d,%d, want %.2f", r, size, c, got, x, y, want)
					}
				}
			}
		}
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for _, r := range recipes()[16:24] {
		r.width, r.height = 17, 9
		data := r.make().out
		for n := 2; n <= len(data); n++ {
			if _, err := components(data[:n]); n < len(data)-2 && !errors.Is(err, format.ErrTruncated) || n >= len(data)-2 && err != nil {
				t.Fatalf("%+v: %d of %d bytes give %v", r, n, len(data), err)
			}
		}
	}
}

func replace(data []byte, old, new string) []byte {
	return bytes.Replace(data, []byte(old), []byte(new), 1)
}

func TestHarmlessOddities(t *testing.T) {
	data := recipes()[21].make().out
	want, err := components(data)
	if err != nil {
		t.Fatal(err)
	}
	for name, odd := range map[string][]byte{
		"stray bytes":   bytes.ReplaceAll(data, []byte("\xff\xda"), []byte("\x00stray\xff\x00\xff\xff\xff\xda")),
		"empty segment": replace(data, "\xff\xdb", "\xff\xe1\x00\x00\xff\xdb"),
		"last restart":  replace(data, "\xff\xd9", "\xff\xd3\xff\xd9"),
		"second frame":  slices.Concat(data, recipes()[0].make().out),
	} {
		if got, err := components(odd); !slices.EqualFunc(got, want, bytes.Equal) {
			t.Errorf("%s: another picture, or %v", name, err)
		}
	}
	frame := bytes.Index(data, []byte("\xff\xdd"))
	f, err := Parse(slices.Concat(data[:2], data[frame:]), data[:frame])
	if err != nil {
		t.Fatal(err)
	}
	if got, err := componentsOf(f); !slices.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("separate tables: another picture, or %v", err)
	}
}

func TestRefusals(t *testing.T) {
	data := recipe{width: 40, height: 16, sampling: []byte{0x11}, interval: 2}.make().out
	const frame = "\xff\xc1\x00\x0b\x08\x00\x10\x00\x28"
	endless := recipe{width: 8, height: 8, sampling: []byte{0x11}, progressive: true}.make()
	endless.out = endless.out[:bytes.Index(endless.out, []byte("\xff\xda"))]
	for range 2000 {
		endless.scans(true, 0, 0, 0, 1)
	}
	for want, bad := range map[string][]byte{
		"arithmetic":      replace(data, "\xff\xc1", "\xff\xc9"),
		"lossless":        replace(data, "\xff\xc1", "\xff\xc3"),
		"hierarchical":    replace(data, "\xff\xc1", "\xff\xc5"),
		"12-bit":          replace(data, frame[:5], frame[:4]+"\x0c"),
		"DNL":             replace(data, frame[:7], frame[:6]+"\x00"),
		"truncated":       replace(data, frame, frame[:5]+"\xff\xff\xff\xff"),
		"missing restart": replace(data, "\xff\xd1", "\xff\xd2"),
		"quantisation":    replace(data, "\xff\xdb", "\xff\xfe"),
		"bad Huffman":     replace(data, "\xff\xd0", "\xff\xd0\xff\x00\xff\x00"),
		"ends early":      slices.Concat(data[:bytes.Index(data, []byte("\xff\xd3"))+2], []byte("\xff\xd9")),
		"500 scans":       endless.out,
	} {
		if _, err := components(bad); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestModels(t *testing.T) {
	const adobe = "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00"
	for _, c := range []struct {
		count  int
		header string
		want   pixel.Model
	}{{1, "", pixel.Grey}, {3, "", pixel.YCbCr}, {3, adobe + "\x00", pixel.RGB}, {3, adobe + "\x01", pixel.YCbCr}, {4, "", pixel.InvertedCMYK}, {4, adobe + "\x02", pixel.YCCK}} {
		data := recipe{width: 1, height: 1, sampling: bytes.Repeat([]byte{0x11}, c.count)}.make().out
		if got := parse(t, replace(data, "\xff\xdb", c.header+"\xff\xdb")).Model; got != c.want {
			t.Errorf("%d components after %q have the model %d, want %d", c.count, c.header, got, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for i, r := range recipes() {
		r.width, r.height = 20, 12
		f.Add(r.make().out, uint8(7*i))
	}
	f.Fuzz(func(t *testing.T, data []byte, size uint8) {
		file, err := Parse(data, nil)
		if err != nil {
			return
		}
		s := evenScale(1+int(size&7), 1+int(size>>3&7))
		planes, err := decodeBothWays(t, data, s, false)
		if kept, keptErr := decodeBothWays(t, data, s, true); err != keptErr || !samePlanes(planes, kept) {
			t.Fatalf("keeping the coefficients changes the samples, or the error %v to %v", err, keptErr)
		}
		// A reduced size need not read all scans of a progression.
		if _, fullErr := componentsOf(file); err != fullErr && (!file.progressive || fullErr == nil) {
			t.Fatalf("the error is %v at %v, and %v at full size", err, s, fullErr)
		}
		_, _ = file.decodeBox(image.Rect(file.Width/2, file.Height/2, file.Width, file.Height), s, false, 1)
	})
}
