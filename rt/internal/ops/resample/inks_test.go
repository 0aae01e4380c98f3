package resample

import (
	"bytes"
	"testing"

	"github.com/imagen2go/imagen2go/rt/option"
)

func TestInks(t *testing.T) {
	for name, c := range map[string]struct {
		inks    Inks
		samples [4]byte
		want    int32
	}{
		"paper":         {Inks{}, [4]byte{}, 0xffffff},
		"plain":         {Inks{}, [4]byte{255, 0, 155, 51}, 0x00cc50},
		"inverted":      {Inks{Inverted: true}, [4]byte{0, 255, 100, 204}, 0x00cc50},
		"YCCK":          {Inks{YCCK: true}, [4]byte{100, 128, 128, 51}, 0x505050},
		"inverted YCCK": {Inks{YCCK: true, Inverted: true}, [4]byte{155, 128, 128, 204}, 0x505050},
		"own colours":   {Inks{ToColours: func([]int32) {}}, [4]byte{1, 2, 3, 4}, 0x04010203},
	} {
		p := c.inks
		p.Width, p.Height = 40, 6
		for i, plane := range []*Plane{&p.C, &p.M, &p.Y, &p.K} {
			span := 1 + i%2
			*plane = Plane{Pix: bytes.Repeat(c.samples[i:i+1], 240/span/span), Stride: 40 / span, SpanX: span, SpanY: span}
		}
		for _, got := range []Pixels{p.Expand(), Resize(p, 7, 2, option.Lanczos)} {
			if last := got.Pix[len(got.Pix)-1]; last != c.want || !got.Opaque {
				t.Errorf("%s, %d wide: got %06x, want %06x and opaque", name, got.Width, last, c.want)
			}
		}
	}
}
