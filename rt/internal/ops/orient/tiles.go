package orient

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// A picture that is too large to hold is turned a band at a time, into tiles in a
// temporary file. A quarter turn's tile is then one page of the store.
const bandRows, tileRows = 128, 64

// tiles is a turned picture in a store.
type tiles struct {
	store   spill.Store
	rows    [][]tile // by their top, in tileRows
	scratch []int32
	next    int // the row to read
}

type tile struct {
	box  image.Rectangle
	blob spill.Blob
}

// rowsByTiles turns a box of r. It returns nil if the tiles cannot be stored.
func (o Orientation) rowsByTiles(j *job.Job, r *recipe.Recipe, box image.Rectangle) pixel.Reader {
	whole := image.Rectangle{Max: o.Size(box.Size())}
	t := &tiles{rows: make([][]tile, (whole.Dy()+tileRows-1)/tileRows), scratch: job.Make[int32](j, tileRows*whole.Dx())}
	j.Defer(t.store.Close)
	source := stream.NewSource(j, box.Dx(), box.Dy(), func() pixel.Reader { return r.Rows(j, box) })
	for top, band := range source.Strips(bandRows) {
		if o.upwards() {
			top = box.Dy() - top - band.Height
		}
		turned := image.Rectangle{o.Size(image.Pt(0, top)), o.Size(image.Pt(band.Width, top+band.Height))}
		if t.put(turned, o.rows(band, image.Rect(0, 0, band.Width, band.Height))) != nil {
			return nil
		}
	}
	planes := pixel.Packed(whole, r.Opaque, t.read)
	planes.Batch = tileRows
	return stream.Cut(j, planes, whole)
}

func (t *tiles) grid(box image.Rectangle) pixel.Grid {
	return pixel.Grid{Width: box.Dx(), Height: box.Dy(), Pix: t.scratch[:box.Dx()*box.Dy()]}
}

// put stores the rows of a box.
func (t *tiles) put(box image.Rectangle, read pixel.Reader) error {
	for row := box.Min.Y / tileRows; row*tileRows < box.Max.Y; row++ {
		part := box.Intersect(image.Rect(0, row*tileRows, box.Max.X, (row+1)*tileRows))
		pixels := t.grid(part)
		read(pixels)
		blob, err := t.store.Put(pixel.Bytes(pixels.Pix))
		if err != nil {
			return err
		}
		t.rows[row] = append(t.rows[row], tile{part, blob})
	}
	return nil
}

// read fills a strip that has whole rows of tiles.
func (t *tiles) read(strip pixel.Grid) error {
	top := t.next
	for ; t.next < top+strip.Height; t.next += tileRows {
		for _, tile := range t.rows[t.next/tileRows] {
			pixels := t.grid(tile.box)
			if err := t.store.Read(pixel.Bytes(pixels.Pix), tile.blob); err != nil {
				return err
			}
			for y := range pixels.Height {
				copy(strip.Row(tile.box.Min.Y - top + y)[tile.box.Min.X:], pixels.Row(y))
			}
		}
	}
	return nil
}
