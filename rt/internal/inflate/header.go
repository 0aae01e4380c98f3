package inflate

import (
	"encoding/binary"
	"math/bits"
)

const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// readHeader starts a block.
func (d *Decoder) readHeader() error {
	header, ok := d.take(3)
	if !ok {
		return d.starved()
	}
	d.last = header&1 != 0
	switch header >> 1 {
	case storedBlock:
		var size [4]byte
		if _, err := d.Bytes(size[:]); err != nil {
			return err
		}
		if n := binary.LittleEndian.Uint16(size[:]); n == ^binary.LittleEndian.Uint16(size[2:]) {
			d.stored = int(n)
			return nil
		}
	case fixedBlock:
		d.useFixedCodes()
		return nil
	case dynamicBlock:
		return d.readCodes()
	}
	return errBlock
}

func (d *Decoder) useFixedCodes() {
	if !d.fixed {
		sizes := make([]byte, 0, symbolCount+distanceCount)
		for _, run := range [...]struct{ size, count byte }{{8, 144}, {9, 112}, {7, 24}, {8, 8}, {5, distanceCount}} {
			for range run.count {
				sizes = append(sizes, run.size)
			}
		}
		d.buildTables(sizes[:symbolCount], sizes[symbolCount:])
	}
	d.coded, d.fixed = true, true
}

func (d *Decoder) readCodes() error {
	counts, ok := d.take(14)
	if !ok {
		return d.starved()
	}
	symbols, distances := firstLength+counts&31, 1+counts>>5&31
	if symbols > usedSymbols || distances > usedDistances {
		return errBlock
	}
	var code sizeCode
	if err := d.readSizeCode(&code, 4+counts>>10); err != nil {
		return err
	}
	var sizes [usedSymbols + usedDistances]byte
	if err := d.readSizes(sizes[:symbols+distances], &code); err != nil {
		return err
	}
	if d.fixed, d.coded = false, d.buildTables(sizes[:symbols], sizes[symbols:][:distances]); !d.coded {
		return errBlock
	}
	return nil
}

// A sizeCode is the table of the code in which a header gives the sizes of the other two.
type sizeCode [1 << 7]struct{ symbol, size byte }

func (d *Decoder) readSizeCode(code *sizeCode, count int) error {
	var sizes [19]byte
	for _, symbol := range []byte{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}[:count] {
		size, ok := d.take(3)
		if !ok {
			return d.starved()
		}
		sizes[symbol] = byte(size)
	}
	next, ok := firstCodes(sizes[:])
	if !ok {
		return errBlock
	}
	for symbol, size := range sizes {
		if size > 0 {
			for i := int(bits.Reverse16(next[size]) >> (16 - size)); i < len(code); i += 1 << size {
				code[i].symbol, code[i].size = byte(symbol), size
			}
			next[size]++
		}
	}
	return nil
}

// The symbols from 16 on stand for runs: of the size before, and then of zeros.
var runs = [...]struct{ least, extra uint }{{3, 2}, {3, 3}, {11, 7}}

func (d *Decoder) readSizes(sizes []byte, code *sizeCode) error {
	for at := 0; at < len(sizes); {
		if d.count < 7 {
			d.refill()
		}
		found := code[d.bits%uint64(len(code))]
		if uint(found.size) > d.count {
			return d.starved()
		} else if found.size == 0 {
			return errBlock
		}
		d.bits, d.count = d.bits>>(found.size&7), d.count-uint(found.size)
		if found.symbol < 16 {
			sizes[at] = found.symbol
			at++
			continue
		}
		run := runs[found.symbol-16]
		extra, ok := d.take(run.extra)
		end := at + int(run.least) + extra
		if !ok {
			return d.starved()
		} else if end > len(sizes) || found.symbol == 16 && at == 0 {
			return errBlock
		}
		for ; found.symbol == 16 && at < end; at++ {
			sizes[at] = sizes[at-1]
		}
		at = end
	}
	return nil
}
