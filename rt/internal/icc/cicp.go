package icc

import (
	"fmt"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
)

// CICP names a colour space by the code points of ITU-T H.273. A decoder that has
// made RGB of other samples gives a Matrix of 0, and the range of that RGB.
type CICP struct {
	Primaries, Transfer, Matrix byte
	FullRange                   bool
}

const (
	unspecified = 2 // of either, and then taken for sRGB's

	primariesSRGB = 1

	transferSRGB = 13
	transferPQ   = 16
	transferHLG  = 18
)

// Unspecified reports whether the code points leave the colour space open.
func (c CICP) Unspecified() bool { return c.Primaries == unspecified && c.Transfer == unspecified }

func (c CICP) isHDR() bool { return c.Transfer == transferPQ || c.Transfer == transferHLG }

// Profile returns none for sRGB, and an error for a code point that it cannot apply.
func (c CICP) Profile() (Profile, error) {
	primaries, known := primariesOf(c.Primaries)
	toLight := transferOf(c.Transfer)
	switch {
	case !known:
		return Profile{}, fmt.Errorf("it has the colour primaries %d of H.273", c.Primaries)
	case toLight == nil:
		return Profile{}, fmt.Errorf("it has the transfer characteristics %d of H.273", c.Transfer)
	case c.Matrix != 0:
		return Profile{}, fmt.Errorf("it has the matrix coefficients %d of H.273", c.Matrix)
	}
	g := primaries.gamut()
	if g.isSRGB() && c.FullRange && (c.Transfer == transferSRGB || c.Transfer == unspecified) {
		return Profile{}, nil
	}
	deep := sync.OnceValue(func() *signal { return newSignal(c, g, toLight) })
	return Profile{
		Space: RGB, Wide: g.isWide(), HDR: c.isHDR(),
		DeepToSRGB: func(pixels []int32, samples []uint16) { deep().convertDeep(pixels, samples) },
		ToSRGB: onDemand(func() converter {
			if c.isHDR() || !c.FullRange {
				return deep()
			}
			return newShaper(g, toLight).tables()
		}),
	}, nil
}

// AdobeRGB returns the profile of Adobe RGB (1998).
func AdobeRGB() Profile {
	primaries := chromaticities{{0.64, 0.33}, {0.21, 0.71}, {0.15, 0.06}, d65}
	return Profile{Space: RGB, Wide: true, ToSRGB: onDemand(func() converter {
		return newShaper(primaries.gamut(), power(563.0/256)).tables()
	})}
}

var (
	d65         = chromaticity{0.3127, 0.3290}
	illuminantC = chromaticity{0.310, 0.316}
)

func primariesOf(code byte) (c chromaticities, known bool) {
	switch code {
	case primariesSRGB, unspecified:
		c = chromaticities{{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}, d65}
	case 4: // NTSC of 1953
		c = chromaticities{{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}, illuminantC}
	case 5: // PAL and SECAM
		c = chromaticities{{0.64, 0.33}, {0.29, 0.60}, {0.15, 0.06}, d65}
	case 6, 7: // SMPTE 170M and 240M
		c = chromaticities{{0.630, 0.340}, {0.310, 0.595}, {0.155, 0.070}, d65}
	case 8: // film
		c = chromaticities{{0.681, 0.319}, {0.243, 0.692}, {0.145, 0.049}, illuminantC}
	case 9: // BT.2020
		c = chromaticities{{0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}, d65}
	case 10: // XYZ
		c = chromaticities{{1, 0}, {0, 1}, {0, 0}, {1.0 / 3, 1.0 / 3}}
	case 11: // DCI-P3
		c = chromaticities{{0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}, {0.314, 0.351}}
	case 12: // Display P3
		c = chromaticities{{0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}, d65}
	case 22: // EBU 3213
		c = chromaticities{{0.630, 0.340}, {0.295, 0.605}, {0.155, 0.077}, d65}
	}
	return c, c != chromaticities{}
}

// transferOf returns the curve from a signal to light, or nil.
func transferOf(code byte) curve {
	switch code {
	case 1, 6, 11, 14, 15: // the camera's curve of BT.709, whose pictures are made for the display of BT.1886
		return power(2.4)
	case 4:
		return power(2.2)
	case 5:
		return power(2.8)
	case 7: // SMPTE 240M
		return func(x float64) float64 {
			if x < 0.0913 {
				return x / 4
			}
			return elementary.Pow((x+0.1115)/1.1115, 1/0.45)
		}
	case 8:
		return unit
	case transferSRGB, unspecified:
		return func(x float64) float64 { return lightOf(mul(x, 255)) }
	case transferPQ:
		return pq
	case 17: // SMPTE 428, whose white is a little below its top
		return func(x float64) float64 { return mul(elementary.Pow(x, 2.6), 52.37/48) }
	case transferHLG:
		return hlg
	}
	return nil
}

func power(gamma float64) curve {
	return func(x float64) float64 { return elementary.Pow(x, gamma) }
}

// codePoints returns those in a profile's cicp tag, or else zeros.
func (f file) codePoints() CICP {
	r := f.tag("cicp")
	if r == nil || r.kind() != "cicp" {
		return CICP{}
	}
	primaries, transfer, matrix, full := r.uint(1), r.uint(1), r.uint(1), r.uint(1)
	// The range of samples that were not RGB is gone by the time that they are.
	return CICP{Primaries: byte(primaries), Transfer: byte(transfer), FullRange: full != 0 || matrix != 0 || r.failed}
}
