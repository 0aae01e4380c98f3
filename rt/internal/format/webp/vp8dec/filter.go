package vp8dec

// A strength is the thresholds of the loop filter (section 15). Its zero filters nothing.
type strength struct {
	outer, inner uint8 // the most step across an edge of the macroblock, and one within it
	interior     uint8 // the most step beside an edge
	variance     uint8 // a larger step there is detail, which is left alone
}

func newStrength(level, sharpness int) strength {
	if level = min(level, 63); level <= 0 {
		return strength{}
	}
	interior := level
	if sharpness > 0 {
		interior = max(min(level>>((sharpness+3)/4), 9-sharpness), 1)
	}
	s := strength{outer: uint8(2*level + interior + 4), inner: uint8(2*level + interior), interior: uint8(interior)}
	if level >= 40 {
		s.variance = 2
	} else if level >= 15 {
		s.variance = 1
	}
	return s
}

// The edges of a macroblock that are filtered.
const (
	leftEdge = 1 << iota
	topEdge
	innerEdges
)

// filterGo filters the second tile, and the near side of its neighbours.
func filterGo(tiles *[2]tile, above *tile, s *strength, edges int, simple bool) {
	planes := parts[:]
	if simple {
		planes = parts[:1]
	}
	t := &tiles[1]
	for _, p := range planes {
		for at := 0; at < p.side; at += 4 {
			before, from := t, p.x+at-4
			if at == 0 {
				before, from = &tiles[0], from+p.side
			}
			for y := 0; wanted(edges, leftEdge, at) && y < p.side; y++ {
				s.smooth((*[4]uint8)(before[y][from:]), (*[4]uint8)(t[y][p.x+at:]), at == 0, simple)
			}
		}
		for at := 0; at < p.side; at += 4 {
			before, from := t, at-4
			if at == 0 {
				before, from = above, from+p.side
			}
			up, down := (*[4]line)(before[from:]), (*[4]line)(t[at:])
			for x := p.x; wanted(edges, topEdge, at) && x < p.x+p.side; x++ {
				a, b := [4]uint8{up[0][x], up[1][x], up[2][x], up[3][x]}, [4]uint8{down[0][x], down[1][x], down[2][x], down[3][x]}
				s.smooth(&a, &b, at == 0, simple)
				up[1][x], up[2][x], up[3][x], down[0][x], down[1][x], down[2][x] = a[1], a[2], a[3], b[0], b[1], b[2]
			}
		}
	}
}

func wanted(edges, outer, at int) bool {
	return at == 0 && edges&outer != 0 || at > 0 && edges&innerEdges != 0
}

func distance(a, b uint8) int { return max(int(a)-int(b), int(b)-int(a)) }

func signed(v int) int { return min(max(v, -128), 127) }

// smooth filters the samples on the two sides of an edge.
func (s *strength) smooth(p, q *[4]uint8, outer, simple bool) {
	limit := s.inner
	if outer {
		limit = s.outer
	}
	if 2*distance(p[3], q[0])+distance(p[2], q[1])/2 > int(limit) {
		return
	}
	near := max(distance(p[2], p[3]), distance(q[0], q[1]))
	if !simple && max(near, distance(p[0], p[1]), distance(p[1], p[2]), distance(q[1], q[2]), distance(q[2], q[3])) > int(s.interior) {
		return
	}
	move := func(i, up, down int) { p[3-i], q[i] = clamp(int(p[3-i])+up), clamp(int(q[i])-down) }
	step, beyond := 3*(int(q[0])-int(p[3])), signed(int(p[2])-int(q[1]))
	switch {
	case simple || near > int(s.variance):
		w := signed(step + beyond)
		move(0, signed(w+3)>>3, signed(w+4)>>3)
	case outer:
		for i, w := 0, signed(step+beyond); i < 3; i++ {
			by := (9*(3-i)*w + 63) >> 7
			move(i, by, by)
		}
	default:
		w := signed(step)
		by := signed(w+4) >> 3
		move(0, signed(w+3)>>3, by)
		move(1, (by+1)>>1, (by+1)>>1)
	}
}
