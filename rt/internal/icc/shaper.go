package icc

// A shaper is an RGB profile made of three curves and three primaries.
type shaper struct {
	amounts   [3][256]float64 // of each primary, by level
	primaries gamut
	black     blackPoint
}

// newShaper returns a shaper with one curve, which starts from true black.
func newShaper(primaries gamut, amount curve) *shaper {
	s := &shaper{primaries: primaries}
	for level := range s.amounts[0] {
		s.amounts[0][level] = amount(float64(level) / 255)
	}
	s.amounts[1], s.amounts[2] = s.amounts[0], s.amounts[0]
	return s
}

func (f file) shaper() (s *shaper, ok bool) {
	s = new(shaper)
	var black, white float64
	for i, name := range []string{"r", "g", "b"} {
		primary, tones := f.tag(name+"XYZ"), f.tag(name+"TRC")
		if primary == nil || tones == nil || primary.kind() != "XYZ " {
			return nil, false
		}
		xyz, amount := primary.triple(), tones.curve()
		if primary.failed || tones.failed || xyz == (triple{}) {
			return nil, false
		}
		s.primaries[i] = xyzToLight.times(xyz)
		for level := range s.amounts[i] {
			s.amounts[i][level] = amount(float64(level) / 255)
		}
		black += mul(xyz[1], amount(0))
		white += mul(xyz[1], amount(1))
	}
	s.black = blackAt(black)
	return s, white > black
}

// isSRGB allows for the rounding in the many profiles that mean sRGB.
func (s *shaper) isSRGB() bool {
	return s.primaries.isSRGB() && followsSRGB(&s.amounts[0]) && followsSRGB(&s.amounts[1]) && followsSRGB(&s.amounts[2])
}

// followsSRGB reports whether a curve stays within a level of sRGB's.
func followsSRGB(light *[256]float64) bool {
	below, at := lightOf(-1), 0.0
	for level := range light {
		above := lightOf(float64(level + 1))
		if light[level] <= below || light[level] >= above {
			return false
		}
		below, at = at, above
	}
	return true
}

// shaperTables hold the light that each level of each primary adds. Its red,
// green and blue are lanes of one integer, so that one addition sums all three.
type shaperTables [3][256]int64

const (
	laneBits = 21
	eachLane = 1 | 1<<laneBits | 1<<(2*laneBits)
	// laneZero keeps a sum of three lights from borrowing from the next lane.
	laneZero = 1 << (laneBits - 1)
)

func (s *shaper) tables() converter {
	t := new(shaperTables)
	for i, primary := range s.primaries {
		for level, amount := range s.amounts[i] {
			var lanes int64
			for channel, light := range primary {
				// What applies once to a channel's sum goes with its own primary.
				if light = mul(light, amount); channel == i {
					lanes = lanes<<laneBits + laneZero + int64(fixedLight(s.black.stretch(light)))
				} else {
					lanes = lanes<<laneBits + int64(fixedLight(light/float64(1-s.black)))
				}
			}
			t[i][level] = lanes
		}
	}
	return t
}

func (t *shaperTables) convert(pixels []int32) {
	e := srgb()
	for i, c := range pixels {
		lanes := t[0][uint8(c>>16)] + t[1][uint8(c>>8)] + t[2][uint8(c)]
		lanes &= topped(lanes)                                 // clips below black
		lanes |= topped(lanes + (laneZero-fullLight)*eachLane) // and above white
		red, green, blue := e[lanes>>(2*laneBits)&fullLight], e[lanes>>laneBits&fullLight], e[lanes&fullLight]
		pixels[i] = c&transparency | int32(red)<<16 | int32(green)<<8 | int32(blue)
	}
}

// topped returns the lower bits of each lane whose top bit is set.
func topped(lanes int64) int64 {
	tops := lanes & (laneZero * eachLane)
	return tops - tops>>(laneBits-1)
}
