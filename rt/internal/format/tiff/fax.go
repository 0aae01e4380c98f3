package tiff

import (
	"encoding/binary"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// This file decodes ITU-T T.4 and T.6. The ccitt package of x/image lacks modified
// Huffman, and Group 3 with fill bits or two dimensions.

const errFaxCode = format.Damaged("a bad CCITT code")

// A faxReader reads rows as lists of the places where the colour changes, from white.
type faxReader struct {
	src         []byte
	at          int // in bits
	width       int
	compression int
	mixed       bool // rows of Group 3 may be coded against the one above
	row, above  []int
	codes       *faxCodes
	lose        loser
	lost        error // why no more rows can be read, or nil
}

func (r *faxReader) reset(p *page, src []byte, width int, lose loser) {
	mixed := p.tags.number(tagGroup3Options, 0)&1 != 0
	*r = faxReader{src, 0, width, p.compression, mixed, r.row[:0], r.above[:0], faxTables(), lose, nil}
}

// Read reads whole rows, and sets a bit for each pixel that is coded as black.
func (r *faxReader) Read(dst []byte) (int, error) {
	clear(dst)
	for row := range slices.Chunk(dst, pixel.CeilDiv(r.width, 8)) {
		r.row, r.above = r.above[:0], r.row
		if err := r.readSoundRow(); err != nil {
			if err = r.lose(1, err); err != nil {
				return 0, err
			}
		}
		r.row = append(r.row, r.width) // ends a last black run
		for i := 0; i+1 < len(r.row); i += 2 {
			for x, end := r.row[i], r.row[i+1]; x < end; x = x | 7 + 1 {
				row[x>>3] |= 0xff >> (x & 7) &^ (0xff >> min(end-x&^7, 8))
			}
		}
	}
	return len(dst), nil
}

// readSoundRow leaves a row even with an error. In Group 3 that is the one above, and the
// next starts after an end of line. The other codes have none, so all the rest are white.
func (r *faxReader) readSoundRow() error {
	if r.lost != nil {
		return r.lost
	}
	start := r.at
	err := r.readRow()
	if end := 8 * len(r.src); r.at > end || err != nil && r.at+longestCode > end {
		err = format.ErrTruncated
	}
	switch {
	case err == nil:
	case r.compression != compressionGroup3 || err == format.ErrTruncated:
		r.row, r.lost = r.row[:0], err
	default:
		r.row, r.at = append(r.row[:0], r.above[:max(len(r.above)-1, 0)]...), start
		for r.skipEndOfLine(); r.peek(11) != 0; {
			r.at++
		}
	}
	return err
}

func (r *faxReader) readRow() error {
	switch r.compression {
	case compressionHuffman:
		r.at = (r.at + 7) &^ 7
		return r.readRuns()
	case compressionGroup3:
		r.skipEndOfLine()
		if !r.mixed {
			return r.readRuns()
		}
		alone := r.peek(1) == 1
		if r.at++; alone {
			return r.readRuns()
		}
	}
	return r.readChanges()
}

// peek returns the next n bits, with zeros past the end.
func (r *faxReader) peek(n int) int {
	if i := r.at >> 3; i+4 <= len(r.src) {
		return int(binary.BigEndian.Uint32(r.src[i:]) << (r.at & 7) >> (32 - n))
	}
	var window uint32
	for i := r.at >> 3; i < r.at>>3+3; i++ {
		if window <<= 8; i < len(r.src) {
			window |= uint32(r.src[i])
		}
	}
	return int(window << (8 + r.at&7) >> (32 - n))
}

// skipEndOfLine steps over eleven or more zeros and a one, if they are next.
func (r *faxReader) skipEndOfLine() {
	if r.peek(11) != 0 {
		return
	}
	for r.at < 8*len(r.src) && r.peek(1) == 0 {
		r.at++
	}
	r.at++
}

func (r *faxReader) read(table *codeTable) (value int, ok bool) {
	entry := table.starting[r.peek(longestCode)]
	r.at += int(entry.length)
	return int(entry.value), entry.length > 0
}

// change switches colour at x. A run of no length is dropped, since it must not guide the next row.
func (r *faxReader) change(x int) {
	if n := len(r.row); n > 0 && r.row[n-1] == x {
		r.row = r.row[:n-1]
	} else {
		r.row = append(r.row, x)
	}
}

// readRun adds a run of the current colour that starts at x, and returns its end.
func (r *faxReader) readRun(x int) (int, error) {
	for {
		length, ok := r.read(&r.codes.runs[len(r.row)%2])
		if x += length; !ok || x > r.width {
			return 0, errFaxCode
		}
		if length < 64 {
			r.change(x)
			return x, nil
		}
	}
}

// readRuns reads a row that is coded by itself.
func (r *faxReader) readRuns() (err error) {
	for x := 0; x < r.width && err == nil; {
		x, err = r.readRun(x)
	}
	return err
}

// readChanges reads a row that is coded against the one above.
func (r *faxReader) readChanges() (err error) {
	above := func(i int) int {
		if i < len(r.above) {
			return r.above[i]
		}
		return r.width
	}
	// passed counts the changes above that are not to the right of x.
	for x, passed := -1, 0; x < r.width && err == nil; {
		for above(passed) <= x {
			passed++
		}
		opposite := passed + (passed+len(r.row))%2
		mode, ok := r.read(&r.codes.modes)
		switch {
		case !ok:
			return errFaxCode
		case mode == modeExtension:
			return format.Unsupported("CCITT uncompressed mode")
		case mode == modePass:
			x = above(opposite + 1)
		case mode == modeHorizontal:
			if x, err = r.readRun(max(x, 0)); err == nil {
				x, err = r.readRun(x)
			}
		default:
			change := above(opposite) + mode - modeVertical
			if change < max(x, 0) || change > r.width {
				return errFaxCode
			}
			x = change
			r.change(x)
		}
	}
	return err
}
