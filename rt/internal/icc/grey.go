package icc

// greyCurve returns the model of a grey profile's one curve, or nil.
func (f file) greyCurve() *model {
	r := f.tag("kTRC")
	if r == nil {
		return nil
	}
	tone := r.curve()
	if r.failed || tone(0) == tone(1) {
		return nil
	}
	m := &model{toXYZ: func(v values) triple {
		y := tone(v[0])
		if f.connectsByLab() {
			return labToXYZ(mul(y, 100), 0, 0)
		}
		return triple{mul(y, d50[0]), y, mul(y, d50[2])}
	}}
	m.black = blackAt(m.toXYZ(values{})[1])
	return m
}

// A greyTable holds the colour of each level.
type greyTable [256]int32

// planGrey returns nil for the greys of sRGB.
func planGrey(m *model) func() converter {
	var light [256]float64
	for level := range light {
		light[level] = m.black.stretch(m.toXYZ(values{float64(level) / 255})[1])
	}
	if followsSRGB(&light) {
		return nil
	}
	return func() converter {
		t := new(greyTable)
		for level := range t {
			t[level] = srgb().level(fixedLight(light[level])) * 0x010101
		}
		return t
	}
}

func (t *greyTable) convert(pixels []int32) {
	for i, c := range pixels {
		pixels[i] = c&transparency | t[uint8(c)]
	}
}

// ForGreys returns what an RGB profile does to greys, without a tint from rounding.
func (p Profile) ForGreys() Profile {
	untint := func(pixels []int32) {
		for i, c := range pixels {
			pixels[i] = c&transparency | c>>8&0xff*0x010101
		}
	}
	greys := Profile{Space: Grey, HDR: p.HDR, ToSRGB: onDemand(func() converter {
		t := new(greyTable)
		for level := range t {
			t[level] = int32(level) * 0x010101
		}
		p.ToSRGB(t[:])
		untint(t[:])
		return t
	})}
	if p.DeepToSRGB != nil {
		greys.DeepToSRGB = func(pixels []int32, samples []uint16) {
			p.DeepToSRGB(pixels, samples)
			untint(pixels)
		}
	}
	return greys
}
