package icc

// values are the channels of a colour, each from 0 to 1.
type values [4]float64

// A model works out a device's colours exactly, and slowly.
type model struct {
	toXYZ func(values) triple
	black blackPoint
}

func (m *model) primaries() (g gamut) {
	for i := range g {
		var pure values
		pure[i] = 1
		g[i] = xyzToLight.times(m.toXYZ(pure))
	}
	return g
}

// A stage is one step from a device's colour to the connection space.
type stage func(values) values

// lookupTable returns the model of the profile's first sound table, or nil.
func (f file) lookupTable() *model {
	for _, name := range []string{"A2B0", "A2B1", "A2B2"} {
		r := f.tag(name)
		if r == nil {
			continue
		}
		stages, decode := r.lookupTable(f.channels(), f.connectsByLab())
		if r.failed {
			continue
		}
		m := &model{toXYZ: func(v values) triple {
			for _, step := range stages {
				v = step(v)
			}
			return decode(v)
		}}
		switch {
		case f.version() >= 4 && name != "A2B1" && f.tag("rTRC") == nil && f.tag("kTRC") == nil:
			m.black = perceptualBlack
		case f.space() == CMYK:
			m.black = blackAt(m.toXYZ(values{1, 1, 1, 1})[1])
		default:
			m.black = blackAt(m.toXYZ(values{})[1])
		}
		return m
	}
	return nil
}

// lookupTable returns a table's stages, and what makes XYZ of their result.
func (r *reader) lookupTable(channels int, lab bool) (stages []stage, decode func(values) triple) {
	start := r.at
	kind := r.kind()
	r.require(r.uint(1) == int64(channels) && r.uint(1) == 3)
	labScale := 1.0
	switch kind {
	case "mft1":
		stages = r.plainTable(channels, 1)
	case "mft2":
		// In every version, this type puts a lightness of 100 at 0xff00.
		stages, labScale = r.plainTable(channels, 2), float64(0xffff)/0xff00
	default:
		r.require(kind == "mAB ")
		stages = r.modularTable(start, channels)
	}
	if lab {
		l, ab := 100*labScale, 255*labScale
		return stages, func(v values) triple { return labToXYZ(mul(v[0], l), mul(v[1], ab)-128, mul(v[2], ab)-128) }
	}
	const scale = float64(0xffff) / 0x8000
	return stages, func(v values) triple { return triple{mul(v[0], scale), mul(v[1], scale), mul(v[2], scale)} }
}

// plainTable reads a lut8 or a lut16, whose samples have the given size.
func (r *reader) plainTable(channels int, size int64) (stages []stage) {
	points := byte(r.uint(2) >> 8)
	if m := r.matrix(); channels == 3 {
		stages = append(stages, affine(m, triple{}))
	}
	before, after := int64(256), int64(256)
	if size == 2 {
		before, after = r.uint(2), r.uint(2)
	}
	return append(stages,
		curves(channels, func() curve { return r.sampledCurve(before, size) }),
		r.lattice([]byte{points, points, points, points}[:channels], size),
		curves(3, func() curve { return r.sampledCurve(after, size) }))
}

// modularTable reads an mAB, any of whose five parts may be absent.
func (r *reader) modularTable(start int64, channels int) (stages []stage) {
	r.bytes(2)
	b, transform, m, lattice, a := r.uint(4), r.uint(4), r.uint(4), r.uint(4), r.uint(4)
	r.require(b != 0 && (lattice != 0 || channels == 3))
	seek := func(offset int64) bool {
		r.at = start + offset
		return offset != 0 && !r.failed
	}
	aligned := func() curve {
		r.at += (start - r.at) & 3
		return r.curve()
	}
	if seek(a) {
		stages = append(stages, curves(channels, aligned))
	}
	if seek(lattice) {
		if points, size := r.bytes(16), r.uint(4)>>24; r.require(size == 1 || size == 2) {
			stages = append(stages, r.lattice(points[:channels], size))
		}
	}
	if seek(m) {
		stages = append(stages, curves(3, aligned))
	}
	if seek(transform) {
		stages = append(stages, affine(r.matrix(), r.triple()))
	}
	if seek(b) {
		stages = append(stages, curves(3, aligned))
	}
	return stages
}

func curves(channels int, read func() curve) stage {
	each := make([]curve, channels)
	for i := range each {
		each[i] = read()
	}
	return func(v values) values {
		for i, c := range each {
			v[i] = c(v[i])
		}
		return v
	}
}

func affine(m matrix, offset triple) stage {
	return func(v values) values {
		for i, x := range m.times(triple(v[:3])) {
			v[i] = unit(x + offset[i])
		}
		return v
	}
}

// lattice reads a table of three outputs, with so many points along each input.
func (r *reader) lattice(points []byte, size int64) stage {
	var strides [4]int
	count := int64(3)
	for i := len(points) - 1; i >= 0; i-- {
		r.require(points[i] >= 2)
		strides[i] = int(count)
		count *= int64(points[i])
	}
	nodes := r.samples(count, size)
	return func(v values) values {
		var edges [4]edge
		corner := 0
		for i, n := range points {
			interval, share := locate(v[i], int(n))
			corner += interval * strides[i]
			edges[i] = edge{strides[i], share}
		}
		if len(points) < 4 {
			return walk(nodes, corner, edges[:len(points)])
		}
		near, far := walk(nodes, corner, edges[1:]), walk(nodes, corner+strides[0], edges[1:])
		for i := range 3 {
			near[i] = unit(mix(near[i], far[i], edges[0].share))
		}
		return near
	}
}

// An edge is a direction in a lattice's cell, and how far along it a colour is.
type edge struct {
	stride int
	share  float64
}

// walk interpolates in a tetrahedron: it crosses a cell from corner to corner,
// taking the edges in the order of their shares.
func walk(nodes samples, corner int, edges []edge) (v values) {
	for i := 1; i < len(edges); i++ {
		for j := i; j > 0 && edges[j].share > edges[j-1].share; j-- {
			edges[j], edges[j-1] = edges[j-1], edges[j]
		}
	}
	for i := range 3 {
		at := corner + i
		here := nodes.at(at)
		sum := here
		for _, e := range edges {
			at += e.stride
			next := nodes.at(at)
			sum, here = sum+mul(next-here, e.share), next
		}
		v[i] = unit(sum)
	}
	return v
}
