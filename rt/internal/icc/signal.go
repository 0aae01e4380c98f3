package icc

// A signal converts the colours that code points describe, a pixel at a time. It does
// what a shaper's tables cannot: samples of 16 bits, and tones that depend on all three.
type signal struct {
	black, white float64 // as samples of 16 bits
	widen        uint16  // makes such a sample of one of 8
	toLight      *curveTable
	toSRGB       matrix
	gain         *curveTable // for HLG, or nil
	hdr          bool
}

func newSignal(c CICP, g gamut, toLight curve) *signal {
	s := &signal{white: 0xffff, widen: 0x101, toLight: tabulate(toLight), toSRGB: matrix(g).transposed(), hdr: c.isHDR()}
	if !c.FullRange {
		s.black, s.white, s.widen = 16<<8, 235<<8, 0x100
	}
	if c.Transfer == transferHLG {
		s.gain = tabulate(hlgGain)
	}
	return s
}

func (s *signal) convert(pixels []int32) {
	var amounts [256]float64
	for level := range amounts {
		amounts[level] = s.amount(uint16(level) * s.widen)
	}
	e := srgb()
	for i, c := range pixels {
		pixels[i] = c&transparency | s.colour(e, triple{amounts[uint8(c>>16)], amounts[uint8(c>>8)], amounts[uint8(c)]})
	}
}

func (s *signal) convertDeep(pixels []int32, samples []uint16) {
	e := srgb()
	for i, c := range pixels {
		rgb := samples[3*i:][:3]
		pixels[i] = c&transparency | s.colour(e, triple{s.amount(rgb[0]), s.amount(rgb[1]), s.amount(rgb[2])})
	}
}

// amount returns how much of its primary a sample stands for.
func (s *signal) amount(sample uint16) float64 {
	return s.toLight.at(unit((float64(sample) - s.black) / (s.white - s.black)))
}

func (s *signal) colour(e *encoding, amounts triple) int32 {
	light := s.toSRGB.times(amounts)
	if s.gain != nil {
		light = light.scaled(s.gain.at(fourthRootOfLuminance(light)))
	}
	if s.hdr {
		light = light.scaled(rollOff(max(light[0], light[1], light[2])))
	}
	level := func(light float64) int32 { return e.level(int32(mul(light, fullLight) + 0.5)) }
	return level(light[0])<<16 | level(light[1])<<8 | level(light[2])
}

// A curveTable is quicker than its formula.
type curveTable [1025]float64

func tabulate(c curve) *curveTable {
	s := new(curveTable)
	for i := range s {
		s[i] = c(float64(i) / float64(len(s)-1))
	}
	return s
}

func (s *curveTable) at(x float64) float64 {
	i, share := locate(x, len(s))
	return mix(s[i], s[i+1], share)
}
