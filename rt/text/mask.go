package text

import (
	"encoding/binary"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A glyph whose box has more pixels than this is clipped, and not cached.
const maxCachedPixels = 256 * 256

// A mask says how much of each pixel in an area is covered, from 0 to 255.
type mask struct {
	area     image.Rectangle
	coverage []uint8
}

func newMask(size image.Point) mask {
	return mask{image.Rectangle{Max: size}, make([]uint8, size.X*size.Y)}
}

func (m mask) row(y int) []uint8 { return m.coverage[(y-m.area.Min.Y)*m.area.Dx():][:m.area.Dx()] }

// add sums coverage, so two letters that share a pixel between them fill it.
func (m mask) add(other mask) {
	both := m.area.Intersect(other.area)
	for y := both.Min.Y; y < both.Max.Y; y++ {
		src := other.row(y)[both.Min.X-other.area.Min.X:][:both.Dx()]
		dst := m.row(y)[both.Min.X-m.area.Min.X:][:len(src)]
		// Letters seldom meet, so eight pixels can usually be taken at once.
		for ; len(src) >= 8; src, dst = src[8:], dst[8:] {
			a, b := binary.LittleEndian.Uint64(src), binary.LittleEndian.Uint64(dst)
			if a != 0 && b != 0 {
				break
			}
			binary.LittleEndian.PutUint64(dst, a|b)
		}
		for x, c := range src {
			dst[x] = uint8(min(int(dst[x])+int(c), 255))
		}
	}
}

type maskKey struct {
	outline outlineID
	size    float64
	phase   geom.Point // where in its pixel the glyph's origin lies
}

var masks = cache[maskKey, mask]{budget: 8 << 20}

// maskOf returns the coverage of a glyph that touches a window.
func (s *style) maskOf(o *outline, at geom.Point, window image.Rectangle) mask {
	corner := floor(at)
	key := maskKey{o.id, s.size, at.Sub(corner)}
	box := wholePixels(o.boundsAt(key.phase, s.scale()))
	if size := box.Max.Sub(box.Min); size.X*size.Y > maxCachedPixels {
		return rasterise(o, at, s.scale(), touched(geom.Box{Min: corner.Add(box.Min), Max: corner.Add(box.Max)}, window.Size()))
	}
	m, ok := masks.get(key)
	if !ok {
		const overhead = 128
		m = rasterise(o, key.phase, s.scale(), image.Rectangle{Min: whole(box.Min), Max: whole(box.Max)})
		masks.put(key, m, len(m.coverage)+overhead)
	}
	m.area = m.area.Add(whole(corner))
	return m
}

func whole(p geom.Point) image.Point { return image.Pt(int(p.X), int(p.Y)) }

func pointOf(p image.Point) geom.Point { return geom.Point{X: float64(p.X), Y: float64(p.Y)} }

// touched returns the pixels that a box touches in a picture of some size.
func touched(box geom.Box, size image.Point) (area image.Rectangle) {
	area.Min.X, area.Max.X = paint.Span(box.Min.X, box.Max.X, size.X)
	area.Min.Y, area.Max.Y = paint.Span(box.Min.Y, box.Max.Y, size.Y)
	return area
}

func rasterise(o *outline, at geom.Point, scale float64, area image.Rectangle) mask {
	if area.Empty() {
		return mask{}
	}
	var path geom.Path
	o.trace(&path, at.Sub(pointOf(area.Min)), scale, paint.Canvas(area.Dx(), area.Dy()))
	return coverageOf(&path, area)
}

// coverageOf paints a path in blue on black, which leaves its coverage as the colour.
// The path's origin is the area's corner.
func coverageOf(path *geom.Path, area image.Rectangle) mask {
	sheet := pixel.NewGrid(area.Dx(), area.Dy())
	paint.Fill(sheet.Canvas(), path, paint.InkOf(0xff))
	m := mask{area, make([]uint8, len(sheet.Pix))}
	for i, blue := range sheet.Pix {
		m.coverage[i] = uint8(blue)
	}
	return m
}
