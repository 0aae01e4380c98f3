package vp8dec

// A quantiser is the steps of a block's first row. The other rows use its last.
type quantiser [4]int16

func newQuantiser(dc, ac int) quantiser { return quantiser{int16(dc), int16(ac), int16(ac), int16(ac)} }

func (q *quantiser) restore(b block) block {
	for i := range b {
		b[i] *= q[min(i, 1)]
	}
	return b
}

type steps struct{ luma, chroma, means quantiser }

// A residual is what is added to a macroblock's prediction: 16 rows of luma, and
// then 8 that have Cb and Cr side by side.
type residual [24][16]int16

// residualGo undoes the transforms (section 14). Sixteen bits hold whatever an
// encoder can have made from pixels.
func residualGo(dst *residual, list []block, places *places, s *steps) {
	var means block
	if at := places[meansPlace]; at != 0 {
		means = inverseWalsh(s.means.restore(list[at]))
	}
	for i, at := range places[:meansPlace] {
		q, mean := &s.chroma, int16(0)
		if i < firstChroma {
			q, mean = &s.luma, means[i]
		}
		rows, x := dst[i&^3:][:4], i&3*4
		if at == 0 {
			level := (mean + 4) >> 3
			for y := range rows {
				*(*[4]int16)(rows[y][x:]) = [4]int16{level, level, level, level}
			}
			continue
		}
		b := q.restore(list[at])
		b[0] += mean
		for c := range 4 {
			b[c], b[4+c], b[8+c], b[12+c] = cosines(b[c], b[4+c], b[8+c], b[12+c])
		}
		for y := range rows {
			p, q, r, s := cosines(b[4*y]+4, b[4*y+1], b[4*y+2], b[4*y+3])
			*(*[4]int16)(rows[y][x:]) = [4]int16{p >> 3, q >> 3, r >> 3, s >> 3}
		}
	}
}

func cosines(a, b, c, d int16) (int16, int16, int16, int16) {
	const cos, sin = 20091, 35468 // times the root of 2, and the first less 1
	wide := b + int16(int32(b)*cos>>16+int32(d)*sin>>16)
	narrow := int16(int32(b)*sin>>16-int32(d)*cos>>16) - d
	return a + c + wide, a - c + narrow, a - c - narrow, a + c - wide
}

func inverseWalsh(b block) block {
	for c := range 4 {
		b[c], b[4+c], b[8+c], b[12+c] = walsh(b[c], b[4+c], b[8+c], b[12+c])
	}
	for y := 0; y < len(b); y += 4 {
		p, q, r, s := walsh(b[y]+3, b[y+1], b[y+2], b[y+3])
		b[y], b[y+1], b[y+2], b[y+3] = p>>3, q>>3, r>>3, s>>3
	}
	return b
}

func walsh(a, b, c, d int16) (int16, int16, int16, int16) {
	return a + d + b + c, a - d + b - c, a + d - b - c, a - d - b + c
}
