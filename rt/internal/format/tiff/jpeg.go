package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// parseJPEG reads the header of a block. The page's tags say what its components
// stand for, whatever its markers claim.
func (p *page) parseJPEG(j *job.Job, g *grid, block int, buffer *[]byte) (*jpegdec.File, error) {
	from, to := p.extent(g, block)
	data, err := p.file.Bytes(j, buffer, int64(from), int64(to-from))
	if err != nil {
		return nil, err
	}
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
	return coded, nil
}

const errMisfit = format.Damaged("a JPEG stream that does not fit its strip or tile")

// A jpegReader gives each component of a row in turn.
type jpegReader struct {
	components    [][]byte
	width, stride int
	y             int
}

func (d *jpegReader) reset(r *reading, block int, buffer *[]byte) error {
	coded, err := r.parseJPEG(r.job, r.grid, block, buffer)
	if err == nil {
		d.width, d.stride, d.y = r.width, coded.Width, 0
		d.components, err = coded.Components()
	}
	return err
}

func (d *jpegReader) Read(dst []byte) (n int, err error) {
	for ; n < len(dst); d.y++ {
		for _, samples := range d.components {
			n += copy(dst[n:], samples[d.y*d.stride:][:d.width])
		}
	}
	return n, nil
}
