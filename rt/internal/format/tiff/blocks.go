package tiff

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A grid is how a page is cut into blocks: tiles, or strips as wide as the page.
type grid struct {
	width, height  int // of a block
	across, down   int
	offsets, sizes field // of each block of the first plane, then of the next
}

// What a tile may add to a small page.
const roomyWidth, roomyArea = 1 << 16, 1 << 24

// findBlocks also checks that they are long enough to be worth allocating for.
func (p *page) findBlocks(j *job.Job) (g *grid, err error) {
	d := p.tags
	g = &grid{width: p.Width, height: d.number(tagRowsPerStrip, 0)}
	offsets, sizes := d[tagStripOffsets], d[tagStripSizes]
	if d.has(tagTileOffsets) {
		offsets, sizes = d[tagTileOffsets], d[tagTileSizes]
	}
	if d.has(tagTileWidth) {
		g.width, g.height = d.number(tagTileWidth, 0), d.number(tagTileHeight, 0)
	}
	if g.height == 0 || g.height > p.Height {
		g.height = p.Height
	}
	if g.width == 0 || g.width-p.Width > min(roomyWidth, p.Width+roomyArea/p.Height) {
		return g, format.Damaged("a bad tile size")
	}
	g.across, g.down = pixel.CeilDiv(p.Width, g.width), pixel.CeilDiv(p.Height, g.height)
	count := g.across * g.down * p.planes
	if offsets.len() < count {
		return g, format.Damaged("too few strips or tiles")
	}
	// One more shows where the last ends, if there are no sizes.
	if g.offsets, err = p.load(j, offsets, count+1); err != nil {
		return g, err
	}
	if g.sizes, err = p.load(j, sizes, count); err != nil {
		return g, err
	}
	for i := range count {
		from, to := p.extent(g, i)
		if from == 0 {
			return g, format.Damaged("a missing strip or tile")
		}
		if rows := p.blockRows(g, i); to-from < max(p.fewestBytes(p.blockSize(g.width, rows), rows), 1) {
			return g, format.ErrTruncated
		}
	}
	return g, nil
}

// extent returns where a block is. It guesses where sizes are missing, and doubts that of a lone uncompressed strip.
func (p *page) extent(g *grid, i int) (from, to int) {
	from, to = g.offsets.at(i), p.size()
	switch {
	case p.compression == compressionNone && g.offsets.len() == 1:
	case i < g.sizes.len() && g.sizes.at(i) > 0:
		to = min(to, from+g.sizes.at(i))
	case i+1 < g.offsets.len() && g.offsets.at(i+1) > from:
		to = min(to, g.offsets.at(i+1))
	}
	return from, to
}

// blockRows returns how many of the page's rows a block covers.
func (p *page) blockRows(g *grid, i int) int {
	return min(g.height, p.Height-i/g.across%g.down*g.height)
}

// step returns the samples that a pixel has in each plane.
func (p *page) step() int { return p.samples / p.planes }

func (p *page) rowSize(width int) int { return pixel.CeilDiv(width*p.step()*p.bits, 8) }

func (p *page) subsampled() bool { return p.spanX*p.spanY > 1 }

// blockSize returns the bytes in one plane of a block, once decompressed.
func (p *page) blockSize(width, rows int) int {
	if p.subsampled() {
		return pixel.CeilDiv(width, p.spanX) * pixel.CeilDiv(rows, p.spanY) * (p.spanX*p.spanY + 2)
	}
	return p.rowSize(width) * rows
}
