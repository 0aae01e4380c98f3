// Package deflate compresses the rows of pictures, as RFC 1951 describes.
//
// Graphics are mostly runs of one pixel. General compressors fill their tables
// with the insides of those runs, and must then search long or match badly.
// This one remembers only the bytes that break a run.
package deflate

import (
	"encoding/binary"
	"math/bits"
)

const (
	window   = 32 << 10
	minMatch = 3
	maxMatch = 258
	hashBits = 15
	// No match starts this near the end, so that loads need not be cut short.
	margin = 16
	// A block gets codes of its own once it has this many literals and matches.
	blockSymbols = 48 << 10
)

// A Search says how hard to look for matches.
type Search struct {
	shortest int  // bytes that a match must have, from 3 to 8
	tries    int  // earlier places to compare with
	hasty    int  // a match shorter than this gives way to a better one a byte later
	patience uint // the step grows by one for each 2^patience bytes without a match
}

var (
	// Graphics suits unfiltered pixels, in which even a short match pays.
	Graphics = Search{shortest: 3, tries: 16, hasty: 64, patience: 8}
	// Residues suits filtered pixels, whose literals are cheap and matches rare.
	Residues = Search{shortest: 8, tries: 4, patience: 4}
	// Differences suits pixels that are predicted from the left alone, which leaves more to match.
	Differences = Search{shortest: 6, tries: 4, patience: 6}
	// Gradients suits such differences where they are small, so that only a long match beats its literals.
	Gradients = Search{shortest: 8, tries: 32, hasty: 128, patience: 8}
)

// A match is some literals, and then a copy of earlier bytes.
type match struct {
	literals         int32
	length, distance uint16
}

// A Compressor is memory to use again. Its zero value is ready.
type Compressor struct {
	Search
	data    []byte
	pixel   int
	indexed int                  // the breaks before this are in the chains
	latest  [1 << hashBits]int32 // by hash, a break's place plus window+1, so that zero is too far
	earlier [window]uint16       // by place, the distance to the break before with its hash
	matches []match
	block   blockWriter
}

// Append appends the blocks for less than 2 GiB of data with so many bytes to a
// pixel. They end on a whole byte, and more may follow unless they are the last.
func (c *Compressor) Append(out, data []byte, pixel int, search Search, last bool) []byte {
	return c.AppendFrom(out, data, 0, pixel, search, last)
}

// AppendFrom is Append for data[from:]. The bytes before are those that the stream
// has just had, so matches may reach into them.
func (c *Compressor) AppendFrom(out, data []byte, from, pixel int, search Search, last bool) []byte {
	c.Search, c.data, c.pixel, c.indexed = search, data, pixel, max(pixel, from-window)
	clear(c.latest[:])
	c.index(from)
	c.block.out = out
	for more := true; more; {
		to := c.findMatches(from)
		more = to < len(data)
		c.block.write(data[from:to], c.matches, last && !more)
		from = to
	}
	return c.block.finish(last)
}

// findMatches finds the matches of a block, and returns where it ends.
func (c *Compressor) findMatches(from int) int {
	c.matches = c.matches[:0]
	at, symbols := max(from, c.pixel), 0
	for at < len(c.data)-margin {
		if symbols+at-from >= blockSymbols {
			return at
		}
		length, distance := c.longest(at)
		if length == 0 {
			skip := (at - from) >> c.patience
			c.index(at + 1)
			at += 1 + min(skip, 32)
			c.indexed = at
			continue
		}
		if length < c.hasty && at+1 < len(c.data)-margin {
			c.index(at + 1)
			if later, back := c.longest(at + 1); later > length+1 {
				at, length, distance = at+1, later, back
			}
		}
		for at > max(from, distance) && length < maxMatch && c.data[at-1] == c.data[at-1-distance] {
			at, length = at-1, length+1
		}
		c.matches = append(c.matches, match{int32(at - from), uint16(length), uint16(distance)})
		symbols += at - from + 1
		at += length
		from = at
		c.index(at)
	}
	return len(c.data)
}

func load(data []byte, at int) uint64 { return binary.LittleEndian.Uint64(data[at : at+8]) }

func (c *Compressor) hash(at int) uint64 {
	return load(c.data, at) << (uint(64-8*c.shortest) & 63) * 0x9e3779b97f4a7c15 >> (64 - hashBits)
}

// index adds the breaks before a place to the chains.
func (c *Compressor) index(end int) {
	const low7, high = 0x7f7f7f7f7f7f7f7f, 0x8080808080808080
	data, pixel := c.data, c.pixel
	end = min(end, len(data)-margin)
	for at := c.indexed; at < end; at += 8 {
		changes := load(data, at) ^ load(data, at-pixel)
		if changes == 0 {
			continue
		}
		for breaks := (changes&low7 + low7 | changes) & high; breaks != 0; breaks &= breaks - 1 {
			place := at + bits.TrailingZeros64(breaks)>>3
			if place >= end {
				break
			}
			slot, mark := &c.latest[c.hash(place)], int32(place+window+1)
			c.earlier[place&(window-1)], *slot = uint16(min(mark-*slot, window+1)), mark
		}
	}
	c.indexed = max(c.indexed, end)
}

// longest returns the best match at a place, or zeros: the run that goes on
// there, or a copy from where a run broke in the same way.
func (c *Compressor) longest(at int) (length, distance int) {
	data := c.data
	limit := min(maxMatch, len(data)-margin/2-at)
	run := common(data, at, c.pixel, limit)
	length, distance = run, c.pixel
	if run < limit {
		place := at + run
		back := place + window + 1 - int(c.latest[c.hash(place)])
		for tries := c.tries; tries > 0 && back <= min(at, window) && length < limit; tries-- {
			if data[at+length] == data[at+length-back] {
				if n := common(data, at, back, limit); n > length {
					length, distance = n, back
				}
			}
			back += int(c.earlier[(place-back)&(window-1)])
		}
		// A far copy costs more bits than a run, so it has to gain something.
		if length < run+minMatch {
			length, distance = run, c.pixel
		}
	}
	if length < c.shortest {
		return 0, 0
	}
	return length, distance
}

// common counts the bytes from a place on that equal those a distance before.
func common(data []byte, at, distance, limit int) int {
	for n := 0; n < limit; n += 8 {
		if changes := load(data, at+n) ^ load(data, at+n-distance); changes != 0 {
			return min(n+bits.TrailingZeros64(changes)>>3, limit)
		}
	}
	return limit
}
