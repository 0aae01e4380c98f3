package png

import (
	"image"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// Deflate makes no more bytes than this of one.
const maxInflation = 1032

// Decode implements format.Decoder.
func (d *decoder) Decode(j *job.Job, request format.Request) (pixel.Planes, error) {
	if !d.complete && !d.isPatch {
		var err error
		if d, err = d.salvage(j); err != nil {
			return pixel.Planes{}, err
		}
	}
	switch {
	case d.from == 0:
		return pixel.Planes{}, format.ErrTruncated
	case d.colourType == indexed && len(d.palette) < 3:
		return pixel.Planes{}, format.Damaged("the palette is missing or does not match its checksum")
	case float64(d.rowBytes(d.width))*float64(d.height) > maxInflation*float64(d.to-d.from):
		return pixel.Planes{}, format.ErrTruncated
	}
	box := request.Box
	box.Min.X &^= 7 // to a whole byte, and a whole tile of Adam7
	r := &reader{decoder: d, raw: d.newRawStream(j, d.rawSize(box.Max.Y), request.Lack), box: box, convert: d.converter()}
	r.lines = pngrow.NewLines(d.rowBytes(box.Max.X), d.height, d.pixelBytes(), func(n int) []byte { return job.Make[byte](j, n) })
	recolours := request.Recolour != nil && d.IsDeep()
	if recolours {
		r.convert = d.recoloured(r.convert, request.Recolour)
	}
	if d.interlaced {
		return pixel.Packed(box, d.opaque(), (&weaver{reader: r}).read), nil
	}
	r.begin(onlyPass, box.Max.Y)
	if d.colourType == grey && d.opaque() && !recolours && !d.isPatch {
		return r.greyPlane(), nil
	}
	return pixel.Packed(box, d.opaque(), func(strip pixel.Grid) error {
		return r.read(strip.Height, func(y int, row []byte) { r.convert(strip.Row(y), row) })
	}), nil
}

// greyPlane leaves the levels a byte each, which is a quarter of the work for a resize.
func (r *reader) greyPlane() pixel.Planes {
	width, put := r.box.Dx(), r.leveller()
	return pixel.GreyPlane(r.box, func(levels []byte, rows int) error {
		return r.read(rows, func(y int, row []byte) { put(levels[y*width:][:width], row) })
	})
}

// rawSize returns how many bytes must be inflated for the rows above bottom.
func (d *decoder) rawSize(bottom int) (size int64) {
	passes := []pass{onlyPass}
	if d.interlaced {
		passes = adam7[:]
	}
	for _, p := range slices.Backward(passes) {
		if columns := p.columns(d.width); columns > 0 {
			size += int64(p.rows(bottom)) * int64(1+d.rowBytes(columns))
		}
		bottom = d.height
	}
	return size
}

// A pass is a grid of the pixels in a file. One that is not interlaced has only one.
type pass struct{ x, y, stepX, stepY int }

var onlyPass = pass{0, 0, 1, 1}

// rows returns how many of the pass's rows are above y.
func (p pass) rows(y int) int { return (y - p.y + p.stepY - 1) / p.stepY }

// columns returns how many of the pass's columns are left of x.
func (p pass) columns(x int) int { return (x - p.x + p.stepX - 1) / p.stepX }

// A reader undoes the filters of the rows that a box needs.
type reader struct {
	*decoder
	raw     *rawStream
	box     image.Rectangle
	convert converter

	pass   pass
	y      int // in the picture, of the pass's next row
	bottom int // below which the pass is not needed
	lines  *pngrow.Lines
	queued int // rows of a wave that are yet to be returned
}

func (r *reader) begin(p pass, bottom int) {
	r.pass, r.y, r.bottom = p, p.y, bottom
	r.lines.Restart()
}

// next returns the pass's next row.
func (r *reader) next() ([]byte, error) {
	left := r.pass.rows(r.bottom) - r.pass.rows(r.y)
	if r.y += r.pass.stepY; r.queued > 0 {
		r.queued--
		return r.lines.Row(pngrow.WaveRows - 1 - r.queued), nil
	}
	for n := range pngrow.WaveRows {
		kind, residues, err := r.takeFiltered()
		if err != nil {
			return nil, err
		}
		if n == 0 && (left < pngrow.WaveRows || !r.lines.StartsWave(kind)) {
			return r.lines.Undo(kind, residues), nil
		}
		r.lines.Add(n, kind, residues)
	}
	r.queued = pngrow.WaveRows - 1
	return r.lines.Row(0), nil
}

// takeFiltered returns a row as far as the box's right edge. No filter looks to the right.
func (r *reader) takeFiltered() (kind byte, residues []byte, err error) {
	row, err := r.raw.take(1 + r.rowBytes(r.pass.columns(r.width)))
	if err != nil {
		return 0, nil, err
	} else if row[0] > pngrow.Paeth {
		return 0, nil, format.Damaged("a row has an unknown filter")
	}
	return row[0], row[1:][:r.rowBytes(r.pass.columns(r.box.Max.X))], nil
}

// read passes on the box's next n rows of a file that is not interlaced.
func (r *reader) read(n int, use func(y int, row []byte)) error {
	top := max(r.y, r.box.Min.Y)
	for r.y < top+n {
		y := r.y - top
		row, err := r.next()
		if err != nil {
			return err
		} else if y >= 0 {
			use(y, row[r.rowBytes(r.box.Min.X):])
		}
	}
	if r.y == r.height {
		return r.verify(r.raw)
	}
	return nil
}
