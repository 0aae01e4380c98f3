package tiff

import "github.com/imagen2go/imagen2go/rt/internal/format"

// A grid is how a page is cut into blocks: tiles, or strips as wide as the page.
type grid struct {
	width, height int // of a block
	across, down  int
	data          [][]byte // each block of the first plane, then of the next
}

// What a tile may add to a small page.
const roomyWidth, roomyArea = 1 << 16, 1 << 24

func ceilDiv(n, d int) int { return (n + d - 1) / d }

// grid finds the blocks, and checks that they are long enough to be worth allocating for.
func (f *File) grid() (grid, error) {
	d := f.tags
	g := grid{width: f.Width, height: d.number(tagRowsPerStrip, 0)}
	offsets, sizes := d[tagStripOffsets], d[tagStripSizes]
	if d.has(tagTileOffsets) {
		offsets, sizes = d[tagTileOffsets], d[tagTileSizes]
	}
	if d.has(tagTileWidth) {
		g.width, g.height = d.number(tagTileWidth, 0), d.number(tagTileHeight, 0)
	}
	if g.height == 0 || g.height > f.Height {
		g.height = f.Height
	}
	if g.width == 0 || g.width-f.Width > min(roomyWidth, f.Width+roomyArea/f.Height) {
		return g, format.Damaged("a bad tile size")
	}
	g.across, g.down = ceilDiv(f.Width, g.width), ceilDiv(f.Height, g.height)
	count := g.across * g.down * f.planes
	if offsets.len() < count {
		return g, format.Damaged("too few strips or tiles")
	}
	for i := range count {
		from, to := offsets.at(i), f.blockEnd(offsets, sizes, i)
		if from == 0 {
			return g, format.Damaged("a missing strip or tile")
		}
		_, _, _, rows := f.blockBox(g, i%(g.across*g.down))
		if to-from < max(f.fewestBytes(f.blockSize(g.width, rows), rows), 1) {
			return g, format.ErrTruncated
		}
		g.data = append(g.data, f.data[from:to])
	}
	return g, nil
}

// blockEnd guesses where sizes are missing, and doubts that of a lone uncompressed strip.
func (f *File) blockEnd(offsets, sizes field, i int) int {
	end := len(f.data)
	switch {
	case f.compression == compressionNone && offsets.len() == 1:
	case i < sizes.len() && sizes.at(i) > 0:
		end = min(end, offsets.at(i)+sizes.at(i))
	case i+1 < offsets.len() && offsets.at(i+1) > offsets.at(i):
		end = min(end, offsets.at(i+1))
	}
	return end
}

// blockBox returns the part of the page that a block covers.
func (f *File) blockBox(g grid, i int) (x, y, width, rows int) {
	x, y = i%g.across*g.width, i/g.across*g.height
	return x, y, min(g.width, f.Width-x), min(g.height, f.Height-y)
}

// step returns the samples that a pixel has in each plane.
func (f *File) step() int { return f.samples / f.planes }

func (f *File) rowSize(width int) int { return ceilDiv(width*f.step()*f.bits, 8) }

func (f *File) subsampled() bool { return f.spanX*f.spanY > 1 }

// blockSize returns the bytes in one plane of a block, once decompressed.
func (f *File) blockSize(width, rows int) int {
	if f.subsampled() {
		return ceilDiv(width, f.spanX) * ceilDiv(rows, f.spanY) * (f.spanX*f.spanY + 2)
	}
	return f.rowSize(width) * rows
}

// readBlock returns rows of whole samples, in buffer if they fit.
func (f *File) readBlock(buffer, src []byte, width, rows int) ([]byte, error) {
	size := f.blockSize(width, rows)
	if cap(buffer) < size {
		buffer = make([]byte, size)
	}
	buffer = buffer[:size]
	if err := f.decompress(buffer, src, width, rows); err != nil {
		return nil, err
	}
	if f.subsampled() {
		return f.spreadChroma(buffer, width, rows), nil
	}
	return buffer, nil
}

// spreadChroma gives each pixel the chroma of its unit, which follows the unit's luma.
func (f *File) spreadChroma(units []byte, width, rows int) []byte {
	dst, lumas, across := make([]byte, 0, 3*width*rows), f.spanX*f.spanY, ceilDiv(width, f.spanX)
	for y := range rows {
		for x := range width {
			unit := units[(y/f.spanY*across+x/f.spanX)*(lumas+2):]
			dst = append(dst, unit[y%f.spanY*f.spanX+x%f.spanX], unit[lumas], unit[lumas+1])
		}
	}
	return dst
}
