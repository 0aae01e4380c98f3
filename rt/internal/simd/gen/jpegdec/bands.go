package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The fields of a spectrum.
const (
	spectrumFirst = 8 * iota
	spectrumLast
	spectrumShift
	spectrumBand
	spectrumAC
	spectrumPlaces
	spectrumStep
)

// A window holds this many bits besides a word, its sign, and the index of the next word.
const spareBits = 56 - 17 - lookupBits

func spectrum(field int) Mem { return at(load(argument(Param("s"))), field) }

func (r run) emptyBlocks() Mem { return at(load(r.cursor), cursorEmptyBlocks) }

// mask returns the address of this block's element of a slice of masks.
func (r run) mask(slice string) Mem {
	return Mem{Base: load(argument(Param(slice).Base())), Index: load(r.x), Scale: 8}
}

// openBlock returns the address of this block, and what restores its DC coefficient,
// on which those that are not kept are written.
func (r run) openBlock() (block Register, restore func()) {
	block, dc, t := load(r.x), AllocLocal(8), GP64()
	IMULQ(spectrum(spectrumStep), block)
	ADDQ(block, block)
	ADDQ(argument(Param("line").Base()), block)
	MOVWQZX(at(block, 0), t)
	MOVQ(t, dc)
	return block, func() { MOVW(load(dc).As16(), at(block, 0)) }
}

// readEmptyRun notes how many blocks after this one an end-of-block entry ends.
func (r run) readEmptyRun(advance Register) {
	SUBQ(U32(endOfBlock), advance)
	blocks := r.take(advance)
	BTSQ(advance, blocks)
	DECQ(blocks)
	MOVQ(blocks, r.emptyBlocks())
}

// local returns a copy of a value on the stack, where it needs no register.
func local(value Op) Mem {
	m := AllocLocal(8)
	MOVQ(load(value), m)
	return m
}

func readBands() {
	r := startRun("readBandsBMI2", "s *int, line []int16, nonzero []uint64")
	empty := load(r.emptyBlocks())
	TESTQ(empty, empty)
	JNZ(LabelRef("empty"))

	block, restore := r.openBlock()
	last, shift, places := local(spectrum(spectrumLast)), local(spectrum(spectrumShift)), local(spectrum(spectrumPlaces))
	table, k, nonzero := load(spectrum(spectrumAC)), load(spectrum(spectrumFirst)), load(r.mask("nonzero"))
	DECQ(k)
	Label("coefficient")
	entry, value, long := r.symbol("ac", table)
	advance, place := GP64(), GP64()
	MOVBQZX(entry.Offset(1), advance)
	ADDQ(advance, k)
	TESTQ(value, value)
	JZ(LabelRef("zeros"))
	CMPQ(k, U8(63))
	JGT(LabelRef("bad"))
	BTSQ(k, nonzero)
	SHLXQ(load(shift), value, value)
	MOVBQZX(Mem{Base: load(places), Index: k, Scale: 1}, place)
	MOVW(value.As16(), Mem{Base: block, Index: place, Scale: 2})
	Label("more")
	CMPQ(k, last)
	JLT(LabelRef("coefficient"))
	JMP(LabelRef("close"))

	Label("zeros")
	CMPQ(advance, U32(endOfBlock))
	JLT(LabelRef("more"))
	r.readEmptyRun(advance)
	Label("close")
	restore()
	MOVQ(nonzero, r.mask("nonzero"))
	Label("next")
	r.end(restore)
	long()

	Label("empty")
	passed := load(argument(Param("to")))
	SUBQ(r.x, passed)
	CMPQ(empty, passed)
	CMOVQLT(empty, passed)
	SUBQ(passed, r.emptyBlocks())
	DECQ(passed)
	ADDQ(passed, r.x)
	JMP(LabelRef("next"))
}

// refineBands has no loop over coefficients. PDEP finds the zero that a run ends on,
// and whatever else lies before that is an earlier coefficient, with one bit in the
// data. Those bits are collected as they come, and dealt out at the end of the block.
func refineBands() {
	r := startRun("refineBandsBMI2", "s *int, line []int16, nonzero, corrections []uint64")
	earlier, zeros, collected := load(r.mask("nonzero")), load(spectrum(spectrumBand)), GP64()
	ANDQ(zeros, earlier)
	XORQ(earlier, zeros)
	XORQ(collected, collected)
	held, found, k := local(earlier), local(collected), load(spectrum(spectrumFirst))
	DECQ(k)
	collect := func(n Register) {
		SHLXQ(n, collected, collected)
		ORQ(r.take(n), collected)
	}
	// collectMany leaves at most spareBits of n to collect, and the window full.
	collectMany := func(name string, n Register) {
		Label(name)
		some := GP64()
		MOVQ(U32(spareBits), some)
		collect(some)
		r.refill()
		SUBQ(U8(spareBits), n)
		CMPQ(n, U8(spareBits))
		JGT(LabelRef(name))
	}
	block, restore := r.openBlock()
	CMPQ(r.emptyBlocks(), U8(0))
	JNE(LabelRef("empty"))

	last, places, one := local(spectrum(spectrumLast)), local(spectrum(spectrumPlaces)), GP64()
	XORQ(one, one)
	BTSQ(load(spectrum(spectrumShift)), one)
	unit, table := local(one), load(spectrum(spectrumAC))
	Label("symbol")
	i, target, bits := r.index(lookupBits), GP64(), GP64()
	entry := Mem{Base: table, Index: i, Scale: 4}
	r.refill()
	Label("found")
	MOVWQZX(entry.Offset(2), target)
	MOVBQZX(entry, bits)
	PDEPQ(zeros, target, target)
	TESTQ(target, target)
	JZ(LabelRef("other"))
	value, n := load(bits), GP64()
	NEGQ(value)
	SHRXQ(value, r.window, value)
	r.drop(bits)
	MOVBQZX(entry.Offset(1), n)
	// pass goes to the target, past n zeros, and sets n to the earlier coefficients on the way.
	pass := func() {
		before := load(k)
		ADDQ(n, before)
		TZCNTQ(target, k)
		MOVQ(k, n)
		SUBQ(before, n)
		BLSMSKQ(target, target)
		ANDNQ(zeros, target, zeros)
	}
	ORQ(target, found)
	pass()
	ANDQ(U8(1), value)
	LEAQ(Mem{Base: value, Index: value, Scale: 1, Disp: -1}, value)
	IMULQ(unit, value)
	place := load(places)
	MOVBQZX(Mem{Base: place, Index: k, Scale: 1}, place)
	MOVW(value.As16(), Mem{Base: block, Index: place, Scale: 2})
	Label("passed")
	CMPQ(n, U8(spareBits))
	JGT(LabelRef("manyPassed"))
	Label("fewPassed")
	collect(n)
	CMPQ(k, last)
	JLT(LabelRef("symbol"))
	JMP(LabelRef("close"))

	Label("other")
	MOVBQZX(entry.Offset(1), n)
	CMPQ(n, U32(endOfBlock))
	JLT(LabelRef("rare"))
	r.drop(bits)
	r.readEmptyRun(n)
	Label("rest")
	r.refill()
	rest := load(held)
	SHRXQ(k, rest, rest)
	SHRQ(U8(1), rest)
	POPCNTQ(rest, rest)
	CMPQ(rest, U8(spareBits))
	JGT(LabelRef("manyLeft"))
	Label("fewLeft")
	collect(rest)

	Label("close")
	restore()
	ORQ(load(found), r.mask("nonzero"))
	set, count := load(held), GP64()
	POPCNTQ(set, count)
	NEGQ(count)
	SHLXQ(count, collected, collected)
	reverse(collected)
	PDEPQ(set, collected, collected)
	MOVQ(collected, r.mask("corrections"))
	r.end(restore)

	Label("empty")
	DECQ(r.emptyBlocks())
	JMP(LabelRef("rest"))
	collectMany("manyPassed", n)
	JMP(LabelRef("fewPassed"))
	collectMany("manyLeft", rest)
	JMP(LabelRef("fewLeft"))

	Label("rare")
	TESTQ(bits, bits)
	JZ(LabelRef("long"))
	CMPW(entry.Offset(2), U8(0))
	JNE(LabelRef("bad"))
	Comment("Sixteen zeros, or as many as are left.")
	r.drop(bits)
	MOVQ(U32(1<<15), target)
	PDEPQ(zeros, target, target)
	TESTQ(target, target)
	JZ(LabelRef("rest"))
	pass()
	JMP(LabelRef("passed"))

	Label("long")
	r.findLong(table, i, bits)
	JMP(LabelRef("found"))
}

// reverse turns the order of a register's bits round.
func reverse(x Register) {
	BSWAPQ(x)
	for i, pattern := range []uint64{0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f} {
		low, high := GP64(), GP64()
		MOVQ(U64(pattern), low)
		ANDNQ(x, low, high)
		ANDQ(low, x)
		SHRQ(U8(1<<i), high)
		SHLQ(U8(1<<i), x)
		ORQ(high, x)
	}
}

func correct() {
	vec.Kernel("correctAVX2", "func(line []int16, corrections []uint64, picks [][2][16]uint16, by int16)")
	line, left, sets := Load(Param("line").Base(), GP64()), Load(Param("line").Len(), GP64()), Load(Param("corrections").Base(), GP64())
	by, set := vec.Do(VPBROADCASTW, argument(Param("by"))), YMM()
	Label("block")
	VPBROADCASTQ(at(sets, 0), set)
	picks, count := Load(Param("picks").Base(), GP64()), Load(Param("picks").Len(), GP64())
	Label("sixteen")
	chosen, change := vec.Do(VPSHUFB, set, at(picks, 0)), YMM()
	VPAND(at(picks, 32), chosen, chosen)
	VPCMPEQW(at(picks, 32), chosen, chosen)
	VPOR(at(line, 0), by, change) // never zero, and of the coefficient's sign
	VPSIGNW(change, by, change)
	VPAND(chosen, change, change)
	VMOVDQU(vec.Do(VPADDW, change, at(line, 0)), at(line, 0))
	ADDQ(U8(32), line)
	ADDQ(U8(64), picks)
	SUBQ(U8(16), left)
	DECQ(count)
	JNZ(LabelRef("sixteen"))
	ADDQ(U8(8), sets)
	TESTQ(left, left)
	JNZ(LabelRef("block"))
	vec.End()
}
