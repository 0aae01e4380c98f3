package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

const (
	lookupBits = 11
	pairBits   = 11
	endOfBlock = 128

	shortEntries    = 1 << lookupBits
	longEntries     = 4096
	lookupFirstLong = 4 * (shortEntries + longEntries)
	lookupPairs     = lookupFirstLong + 8

	cursorPosition, cursorEnd, cursorDC, cursorEmptyBlocks = 0, 8, 16, 32
)

// The fields of a pair.
const pairFirstAdvance, pairAdvance, pairFirstValue, pairBias = 1, 2, 4, 6

// The fields of a slot.
const (
	slotPredictor = 8 * iota
	slotDC
	slotAC
	slotPlaces
	slotAt
	slotStep
	slotSize
)

// A reader holds the next bits of a scan in a register, the first one highest.
type reader struct {
	window GPVirtual
	count  GPVirtual // its low six bits say how many the window holds
	next   GPVirtual // the first byte that is not counted
	whole  Mem       // 56, which masks the whole bytes in a count
}

// refill leaves at least 56 bits in the window, without a branch.
func (r reader) refill() {
	t := GP64()
	MOVQ(at(r.next, 0), t)
	BSWAPQ(t)
	SHRXQ(r.count, t, t)
	ORQ(t, r.window)
	ANDNQ(r.whole, r.count, t)
	SHRQ(U8(3), t)
	ADDQ(t, r.next)
	ORQ(U8(56), r.count)
}

// index returns the next n bits. Enough are left from the last refill, so a
// lookup need not wait for the next one.
func (r reader) index(n uint8) GPVirtual {
	i := load(r.window)
	SHRQ(U8(64-n), i)
	return i
}

func (r reader) drop(bits Register) {
	SHLXQ(bits, r.window, r.window)
	SUBQ(bits, r.count)
}

// position returns the number of bits from data to the window.
func (r reader) position(data Op) GPVirtual {
	p, held := load(r.next), load(r.count)
	SUBQ(data, p)
	SHLQ(U8(3), p)
	ANDQ(U8(63), held)
	SUBQ(held, p)
	return p
}

// symbol reads a code word and its value. It returns the address of their
// entry, and a function that emits the rare path for a long word.
func (r reader) symbol(name string, table Register) (entry Mem, value GPVirtual, rare func()) {
	i, bits := r.index(lookupBits), GP64()
	entry = Mem{Base: table, Index: i, Scale: 4}
	MOVBQZX(entry, bits)
	r.refill()
	TESTQ(bits, bits)
	JZ(LabelRef(name + "Long"))

	Label(name + "Found")
	value, negative := load(bits), GP64()
	NEGQ(value)
	SHRXQ(value, r.window, value)
	r.drop(bits)
	mask := bits
	MOVWQZX(entry.Offset(2), mask)
	ANDQ(mask, value)
	MOVQ(value, negative)
	SUBQ(mask, negative)
	MOVQ(value, mask)
	ADDQ(negative, mask)
	CMOVQLT(negative, value)

	return entry, value, func() {
		Label(name + "Long")
		r.findLong(table, i, bits)
		JMP(LabelRef(name + "Found"))
	}
}

// findLong sets i to the index of a long word's entry, and bits to its length.
func (r reader) findLong(table, i, bits Register) {
	MOVQ(r.index(16), i)
	SUBQ(at(table, lookupFirstLong), i)
	CMPQ(i, U32(longEntries))
	JAE(LabelRef("bad"))
	ADDQ(U32(shortEntries), i)
	MOVBQZX(Mem{Base: table, Index: i, Scale: 4}, bits)
	TESTQ(bits, bits)
	JZ(LabelRef("bad"))
}

// take returns the next n bits, which may be none. The window must hold them.
func (r reader) take(n Register) GPVirtual {
	value, rest := load(r.window), load(n)
	SHRQ(U8(1), value)
	NOTQ(rest)
	SHRXQ(rest, value, value)
	r.drop(n)
	return value
}

func argument(c gotypes.Component) Mem {
	b, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return b.Addr
}

// A run is the frame of a kernel that decodes MCUs, from one up to another.
type run struct {
	reader
	cursor, x Mem
}

// startRun emits the start of a kernel, up to the label "mcu".
func startRun(name, parameters string) run {
	vec.Kernel(name, "func(c *int, data []byte, "+parameters+", from, to int) int")
	r := run{cursor: argument(Param("c")), x: AllocLocal(8)}
	MOVQ(load(argument(Param("from"))), r.x)
	r.reader = reader{window: GP64(), count: GP64(), next: load(at(load(r.cursor), cursorPosition)), whole: AllocLocal(8)}
	MOVQ(U32(56), r.whole)
	odd := load(r.next)
	ANDQ(U8(7), odd)
	SHRQ(U8(3), r.next)
	ADDQ(argument(Param("data").Base()), r.next)
	XORQ(r.window, r.window)
	XORQ(r.count, r.count)
	r.refill()
	r.drop(odd)
	Label("mcu")
	return r
}

// end emits the step to the next MCU, the return, and the label "bad" for a bad code,
// which tidies the block and returns the complement of the MCU's number.
func (r run) end(tidy func()) {
	data := argument(Param("data").Base())
	INCQ(r.x)
	CMPQ(r.position(data), at(load(r.cursor), cursorEnd))
	JGT(LabelRef("done"))
	CMPQ(load(r.x), argument(Param("to")))
	JLT(LabelRef("mcu"))
	Label("done")
	MOVQ(r.position(data), at(load(r.cursor), cursorPosition))
	Store(load(r.x), ReturnIndex(0))
	RET()
	Label("bad")
	tidy()
	NOTQ(r.x)
	JMP(LabelRef("done"))
}

func readMCUs() {
	r := startRun("readMCUsBMI2", "slots *int, count int, line []int16")
	slot, slotsLeft := load(argument(Param("slots"))), AllocLocal(8)
	MOVQ(load(argument(Param("count"))), slotsLeft)
	Label("block")
	block := load(r.x)
	IMULQ(at(slot, slotStep), block)
	ADDQ(at(slot, slotAt), block)
	ADDQ(block, block)
	ADDQ(argument(Param("line").Base()), block)
	rare := readBlock(r.reader, r.cursor, slot, block)
	ADDQ(U8(slotSize), slot)
	DECQ(slotsLeft)
	JNZ(LabelRef("block"))
	r.end(func() {})
	for _, emit := range rare {
		emit()
	}
}

func readBlock(r reader, cursor Mem, slot, block Register) (rare []func()) {
	_, difference, longDC := r.symbol("dc", load(at(slot, slotDC)))
	predictor := Mem{Base: load(cursor), Index: load(at(slot, slotPredictor)), Scale: 4, Disp: cursorDC}
	ADDL(predictor, difference.As32())
	MOVL(difference.As32(), predictor)
	dc := AllocLocal(8)
	MOVQ(difference, dc)

	pairs, places, k := load(at(load(at(slot, slotAC)), lookupPairs)), load(at(slot, slotPlaces)), GP64()
	store := func(value GPVirtual, k Register) {
		place := GP64()
		MOVBQZX(Mem{Base: places, Index: k, Scale: 1}, place)
		MOVW(value.As16(), Mem{Base: block, Index: place, Scale: 2})
	}
	XORQ(k, k)
	Label("pair")
	pair, bits, t, value := Mem{Base: pairs, Index: r.index(pairBits), Scale: 8}, GP64(), GP64(), GP64()
	MOVBQZX(pair, bits)
	r.refill()
	MOVBQZX(pair.Offset(pairFirstAdvance), t)
	ADDQ(k, t)
	Comment("If the first would end the block, the second is not a coefficient.")
	CMPQ(t, U8(63))
	JGE(LabelRef("single"))
	MOVWQZX(pair.Offset(pairFirstValue), value)
	store(value, t)
	MOVQ(bits, value)
	NEGQ(value)
	SHRXQ(value, r.window, value)
	r.drop(bits)
	MOVWQZX(pair.Offset(pairBias), t)
	ADDQ(t, value)
	MOVBQZX(pair.Offset(pairAdvance), t)
	Label("last")
	ADDQ(t, k)
	store(value, k)
	CMPQ(k, U8(63))
	JLT(LabelRef("pair"))
	Comment("Only zeros may run past the end.")
	JEQ(LabelRef("store"))
	TESTW(value.As16(), value.As16())
	JNZ(LabelRef("bad"))
	Label("store")
	MOVW(load(dc).As16(), at(block, 0))

	return []func(){longDC, func() {
		Label("single")
		entry, only, longAC := r.symbol("ac", load(at(slot, slotAC)))
		MOVQ(only, value)
		MOVBQZX(entry.Offset(1), t)
		JMP(LabelRef("last"))
		longAC()
	}}
}
