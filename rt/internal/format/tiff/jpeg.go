package tiff

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// jpegMemory is what one block leaves for the next.
type jpegMemory struct {
	coded   []byte
	lookups jpegdec.Lookups
}

// parseJPEG reads the header of a block. The page's tags say what its components
// stand for, whatever its markers claim.
func (p *page) parseJPEG(j *job.Job, g *grid, block int, m *jpegMemory) (*jpegdec.File, error) {
	from, to := p.extent(g, block)
	data, err := p.file.Bytes(j, &m.coded, int64(from), int64(to-from))
	if err != nil {
		return nil, err
	}
	// Zeros at the end are padding, or else what a copy left when it stopped, which would decode as stripes.
	data = data[:min(len(bytes.TrimRight(data, "\x00"))+1, len(data))]
	coded, err := jpegdec.Parse(data, p.tags[tagJPEGTables].data)
	if err != nil {
		return nil, err
	}
	// A block at the edge may be coded whole, and rounded up to whole units.
	const unit = 32
	tallest := p.tags.number(tagTileHeight, p.tags.number(tagRowsPerStrip, p.Height))
	if coded.Depth() != 8*p.step() || coded.Width < g.width || coded.Height < p.blockRows(g, block) ||
		coded.Width > g.width+unit || coded.Height > min(tallest, p.Height+roomyArea/g.width)+unit {
		return nil, errMisfit
	}
	coded.Lookups = &m.lookups
	return coded, nil
}

const errMisfit = format.Damaged("a JPEG stream that does not fit its strip or tile")

// A jpegReader gives each component of a row in turn.
type jpegReader struct {
	jpegMemory
	components    jpegdec.Components
	width, stride int
	lose          loser
	left          int  // rows
	lost          bool // all of those
}

func (d *jpegReader) reset(r *reading, block int) error {
	coded, err := r.parseJPEG(r.job, r.grid, block, &d.jpegMemory)
	if err != nil {
		return err
	}
	d.width, d.stride, d.left, d.lost = r.width, r.stride, r.blockRows(r.grid, block), false
	d.lose = r.loser(block)
	return d.components.Reset(r.job, coded)
}

func (d *jpegReader) Read(dst []byte) (n int, err error) {
	for ; n < len(dst); n, d.left = n+d.stride, d.left-1 {
		if !d.lost {
			err = d.components.ReadRow(dst[n:], d.width)
		}
		if err != nil {
			if d.lost, err = true, d.lose(d.left, err); err != nil {
				return n, err
			}
		}
		if d.lost {
			fill(dst[n:][:d.stride], grey)
		}
	}
	return n, nil
}
