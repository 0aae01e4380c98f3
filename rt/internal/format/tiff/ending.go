package tiff

import "github.com/imagen2go/imagen2go/rt/internal/format"

// ending checks that each page has its directory and its blocks.
func ending(file format.File) format.Ending {
	c, at, err := newContainer(file)
	if err != nil {
		return format.Doubtful
	}
	ending, seen := format.Whole, map[int]bool{}
	// Some writers leave rubbish for the offset after the last directory. No page is so far off.
	for farthest := 16*c.size() + 1<<20; at != 0 && !seen[at] && (len(seen) == 0 || at < farthest); {
		d, next, err := c.directory(at)
		lost := err != nil || len(d) == 0 || !c.hasBlocks(d)
		switch {
		case len(seen) > 0 && lost:
			return format.FramesLost
		case len(seen) > 0 && !d.has(tagWidth):
			return ending
		case lost || d.isCut():
			ending = format.Doubtful
		}
		seen[at], at = true, next
	}
	return ending
}

func (d directory) isCut() bool {
	for _, f := range d {
		if f.cut {
			return true
		}
	}
	return false
}

// hasBlocks reports whether a page's last block is in the file and, if it is compressed, does not end in zeros.
func (c container) hasBlocks(d directory) bool {
	const tail = 256
	offsets, sizes := d[tagStripOffsets], d[tagStripSizes]
	if !d.has(tagStripOffsets) && !offsets.cut {
		offsets, sizes = d[tagTileOffsets], d[tagTileSizes]
	}
	if offsets.cut || sizes.cut {
		return false
	}
	count := min(offsets.len(), sizes.len())
	offsets, errOffsets := c.load(nil, offsets, count)
	sizes, errSizes := c.load(nil, sizes, count)
	if errOffsets != nil || errSizes != nil {
		return false
	}
	from, to := 0, 0
	for i := range count {
		if end := offsets.at(i) + sizes.at(i); end > to {
			from, to = offsets.at(i), end
		}
	}
	if to > c.size() || to-from < tail || d.number(tagCompression, compressionNone) == compressionNone {
		return to <= c.size()
	}
	end, _ := c.bytes(to-tail, tail)
	return !format.InMemory(end).EndsInZeros(tail)
}
