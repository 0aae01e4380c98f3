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
		var shown image.Rectangle
		shown.Min.X, shown.Max.X = paint.Span(corner.X+box.Min.X, corner.X+box.Max.X, window.Dx())
		shown.Min.Y, shown.Max.Y = paint.Span(corner.Y+box.Min.Y, corner.Y+box.Max.Y, window.Dy())
		return rasterise(o, at, s.scale(), shown)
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

// rasterise paints a glyph in blue on black, which leaves its coverage as the colour.
func rasterise(o *outline, at geom.Point, scale float64, area image.Rectangle) mask {
	if area.Empty() {
		return mask{}
	}
	width, height := area.Dx(), area.Dy()
	var path geom.Path
	o.trace(&path, at.Sub(geom.Point{X: float64(area.Min.X), Y: float64(area.Min.Y)}), scale, paint.Canvas(width, height))
	sheet := pixel.NewGrid(width, height)
	paint.Fill(sheet.Canvas(), &path, paint.InkOf(0xff))
	m := mask{area, make([]uint8, len(sheet.Pix))}
	for i, blue := range sheet.Pix {
		m.coverage[i] = uint8(blue)
	}
	return m
}
