package jpegenc

import (
	"math/bits"

	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// This file codes the scans of a progressive file, as annex G of ITU-T T.81 describes.

const (
	zerosSymbol = sixteenZeros >> valueBits
	longestRun  = 1<<15 - 1 // of blocks that end early
)

// A band is what a scan gives of one component's AC coefficients.
type band struct {
	component, from, to int
	shift               int  // the low bits that it leaves out
	refines             bool // earlier scans have given all but one of the other bits
}

// A scan counts its symbols, or once it has somewhere to put them, writes them.
type scan struct {
	band
	seen [256]uint64
	bare uint64 // bits that have no symbol
	code *code
	out  *bitStore

	run     int       // blocks that have ended early, and are yet to be told of
	waiting []bitWord // their correction bits
}

// A bitWord is the low bits of a number.
type bitWord struct {
	bits uint64
	size int
}

// cost returns the bits that the scan takes, with its two segments.
func (s *scan) cost() uint64 { return s.code.cost + s.bare + 8*(4+10) }

func (s *scan) header() []byte {
	approximation := s.shift
	if s.refines {
		approximation |= (s.shift + 1) << 4
	}
	return AppendSegment(AppendSegment(nil, markerHuffman, []byte{0x10}, s.code.definition),
		markerScan, []byte{1, byte(1 + s.component), 0, byte(s.from), byte(s.to), byte(approximation)})
}

func (s *scan) put(symbol int, value uint64, size int) {
	if s.out == nil {
		s.seen[byte(symbol)]++
		s.bare += uint64(size)
	} else {
		s.out.putSymbol(s.code, symbol, value, size)
	}
}

func (s *scan) putBare(w bitWord) {
	if s.out == nil {
		s.bare += uint64(w.size)
	} else {
		s.out.putLong(w)
	}
}

func (s *scan) add(blocks []sparse) {
	within := uint64(2)<<s.to - 1<<s.from
	for i := range blocks {
		b := &blocks[i]
		if s.refines {
			s.refine(b)
		} else {
			s.begin(b, b.nonzero[s.shift]&within)
		}
		if s.run == longestRun {
			s.endRun()
		}
	}
}

// begin codes the high bits of some coefficients.
func (s *scan) begin(b *sparse, nonzero uint64) {
	if nonzero != 0 && s.run > 0 {
		s.endRun()
	}
	next := s.from
	for ; nonzero != 0; nonzero &= nonzero - 1 {
		at := bits.TrailingZeros64(nonzero)
		zeros := at - next
		for next = at + 1; zeros >= 16; zeros -= 16 {
			s.put(zerosSymbol, 0, 0)
		}
		value, size := sized(b.levels[at&last], s.shift)
		s.put(zeros<<4|size, value, size)
	}
	if next <= s.to {
		s.run++
	}
}

// refine codes one more bit. Coefficients that it makes nonzero have symbols. Those that
// already were are passed over, and each has a correction bit after the next symbol.
func (s *scan) refine(b *sparse) {
	known := b.nonzero[s.shift+1]
	end := bits.Len64(b.nonzero[s.shift] &^ known) // after the last new one
	if end > 0 {
		s.endRun()
	}
	var corrections bitWord
	next, zeros := s.from, 0
	for nonzero := b.nonzero[s.shift]; nonzero != 0; nonzero &= nonzero - 1 {
		at := bits.TrailingZeros64(nonzero)
		for zeros, next = zeros+at-next, at+1; zeros >= 16 && at < end; zeros -= 16 {
			s.put(zerosSymbol, 0, 0)
			s.putBare(corrections)
			corrections = bitWord{}
		}
		level := b.levels[at&last]
		if known>>at&1 != 0 {
			corrections = bitWord{corrections.bits<<1 | uint64(max(level, -level))>>s.shift&1, corrections.size + 1}
			continue
		}
		s.put(zeros<<4|1, uint64(^level>>15&1), 1)
		s.putBare(corrections)
		corrections, zeros = bitWord{}, 0
	}
	if end <= s.to {
		if s.run++; corrections.size > 0 {
			s.waiting = append(s.waiting, corrections)
		}
	}
}

// endRun tells of the blocks that have ended early.
func (s *scan) endRun() {
	if s.run == 0 {
		return
	}
	size := bits.Len(uint(s.run)) - 1
	s.put(size<<4, uint64(s.run-1<<size), size)
	for _, corrections := range s.waiting {
		s.putBare(corrections)
	}
	s.run, s.waiting = 0, s.waiting[:0]
}

// A meanScan is the first, which has all of every block's DC coefficient.
type meanScan struct {
	codes [2]*code // for luma and chroma
	out   bitStore
}

func newMeanScan(seen *counts, store *spill.Store) *meanScan {
	s := &meanScan{out: bitStore{store: store}}
	for kind := range s.codes {
		s.codes[kind] = bestCode((*[256]uint64)(seen[kind*codeChroma>>valueBits:]))
	}
	return s
}

func (s *meanScan) header(components int) []byte {
	var codes []byte
	for kind, c := range s.codes[:min(components, 2)] {
		codes = append(append(codes, byte(kind)), c.definition...)
	}
	chosen := []byte{byte(components), 1, 0, 2, 0x10, 3, 0x10}[:1+2*components]
	return AppendSegment(AppendSegment(nil, markerHuffman, codes), markerScan, chosen, []byte{0, 0, 0})
}

func (s *meanScan) add(r *unitRow) {
	for unit := range r.units {
		for n := range r.unitBlocks() {
			b, component := r.at(unit, n)
			value, size := sized(b.levels[0], 0)
			s.out.putSymbol(s.codes[min(component, 1)], size, value, size)
		}
	}
}
