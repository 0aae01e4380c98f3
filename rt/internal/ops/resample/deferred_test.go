package resample

import (
	"io"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/option"
)

func TestDeferredIsAskedForEnoughDetail(t *testing.T) {
	var asked [2]int
	p := Deferred{Width: 100, Height: 60, Decode: func(width, height int) (Picture, error) {
		asked = [2]int{width, height}
		return NewPixels(100, 60), nil
	}}
	for filter, want := range map[option.Filter][2]int{option.Lanczos: {1500, 16}, option.Box: {100, 60}, option.Nearest: {100, 60}} {
		if Resize(p, 1000, 4, filter); asked != want {
			t.Errorf("filter %v asks for %v, want %v", filter, asked, want)
		}
	}
	p.Decode = func(int, int) (Picture, error) { return nil, io.ErrUnexpectedEOF }
	faulttest.Want(t, "unexpected EOF", func() { p.Expand() })
}

func TestDoublingEqualsTheGeneralFilter(t *testing.T) {
	for _, width := range []int{1, 2, 33, 64, stripWidth + 1, stripWidth + 70} {
		p := Plane{Stride: (width + 1) / 2, SpanX: 2, SpanY: 1}
		for i := range p.Stride {
			p.Pix = append(p.Pix, byte(i*i*37+255))
		}
		across, _ := p.axes(option.Linear, width, 1, width, 1)
		weigher := across.weigher()
		for x, got := range p.Expand(width, 1) {
			first, weights := weigher.weigh(x)
			want := scale.One / 2
			for i, w := range weights {
				want += int(w) * int(p.Pix[first+i])
			}
			if want /= scale.One; int(got) != want {
				t.Fatalf("column %d of %d is %d, want %d", x, width, got, want)
			}
		}
	}
}

func TestFractionalPlaneKeepsItsGeometry(t *testing.T) {
	// Three samples for every eight pixels, of a ramp that rises by 3 a pixel.
	ramp := Plane{Stride: 30, SpanX: 8, CountX: 3, SpanY: 1}
	for i := range 30 {
		ramp.Pix = append(ramp.Pix, byte(8*i+4))
	}
	got := ramp.Expand(77, 1)
	for x := 1; x < 76; x++ {
		if off := int(got[x]) - 3*x; off != 1 && off != 2 {
			t.Errorf("pixel %d is %d, want %d.5", x, got[x], 3*x+1)
		}
	}
}
