package icc

import "github.com/imagen2go/imagen2go/rt/internal/parallel"

// A grid holds a model's light at evenly spaced levels. Light is smooth at the
// edge of sRGB, where clipped levels would interpolate badly.
type grid struct {
	nodes  [][3]int32 // the last channel varies fastest, and black ink slowest
	points int        // along each channel
	inks   bool
	places [256]place
}

// A place is where a level falls among a grid's points.
type place struct{ interval, share int32 }

const (
	shareBits = 8
	fullShare = 1 << shareBits

	rgbPoints = 33
	inkPoints = 17

	nodeCost = 32 // in pixels
)

func newGrid(m *model, channels int) *grid {
	g := &grid{points: rgbPoints, inks: channels == 4}
	planes := 1
	if g.inks {
		g.points, planes = inkPoints, inkPoints
	}
	n := g.points
	for level := range g.places {
		at := (level*(n-1)*fullShare + 127) / 255
		interval := min(at/fullShare, n-2)
		g.places[level] = place{int32(interval), int32(at - interval*fullShare)}
	}
	g.nodes = make([][3]int32, planes*n*n*n)
	parallel.Rows(planes*n*n, n*nodeCost, func(from, to int) {
		value := func(point int) float64 { return float64(point) / float64(n-1) }
		for row := from; row < to; row++ {
			v := values{value(row / n % n), value(row % n), 0, value(row / n / n)}
			for point := range n {
				v[2] = value(point)
				for channel, light := range xyzToLight.times(m.toXYZ(v)) {
					g.nodes[row*n+point][channel] = fixedLight(m.black.stretch(light))
				}
			}
		}
	})
	return g
}

func (g *grid) convert(pixels []int32) {
	e, n := srgb(), int32(g.points)
	for i, c := range pixels {
		x, y, z := g.places[uint8(c>>16)], g.places[uint8(c>>8)], g.places[uint8(c)]
		corner := (x.interval*n+y.interval)*n + z.interval
		// With the share above the stride, edges sort as plain integers.
		p, q, r := x.share<<16|n*n, y.share<<16|n, z.share<<16|1
		first, last := max(p, q, r), min(p, q, r)
		second := p + q + r - first - last

		var red, green, blue int32
		if g.inks {
			k := g.places[uint8(c>>24)]
			corner, c = corner+k.interval*n*n*n, 0
			red, green, blue = g.walk(corner, first, second, last)
			farRed, farGreen, farBlue := g.walk(corner+n*n*n, first, second, last)
			red += unshare((farRed - red) * k.share)
			green += unshare((farGreen - green) * k.share)
			blue += unshare((farBlue - blue) * k.share)
		} else {
			red, green, blue = g.walk(corner, first, second, last)
		}
		pixels[i] = c&transparency | e.level(red)<<16 | e.level(green)<<8 | e.level(blue)
	}
}

// walk is the function of that name, in integers and with the edges in order.
func (g *grid) walk(corner, first, second, last int32) (red, green, blue int32) {
	a := &g.nodes[corner]
	b := &g.nodes[corner+first&0xffff]
	c := &g.nodes[corner+(first+second)&0xffff]
	d := &g.nodes[corner+(first+second+last)&0xffff]
	wa, wb, wc, wd := fullShare-first>>16, first>>16-second>>16, second>>16-last>>16, last>>16
	return unshare(a[0]*wa + b[0]*wb + c[0]*wc + d[0]*wd),
		unshare(a[1]*wa + b[1]*wb + c[1]*wc + d[1]*wd),
		unshare(a[2]*wa + b[2]*wb + c[2]*wc + d[2]*wd)
}

// unshare rounds a product of light and a share.
func unshare(product int32) int32 { return (product + fullShare/2) >> shareBits }
