// This command writes the AVX2 kernels of package inflate. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These are as in package inflate.
const (
	symbolMask, distanceMask = 1<<11 - 1, 1<<8 - 1
	inMargin, outMargin      = 48, 512
	oneLiteral, link         = 1, 3

	machineIn, machineInLen, machineInCap                  = 0, 8, 16
	machineBits, machineCount, machineLength, machineTable = 24, 32, 40, 48

	entrySize, entryCodeSize, entryValue, entryKind, entryLength, entryNext = 0, 1, 2, 4, 5, 6
)

func main() {
	patterns := patternTable()
	kernel("earlyAVX2", true, patterns)
	kernel("laterAVX2", false, patterns)
	Generate()
}

// A state is the registers of a kernel.
type state struct {
	machine, in, bits, count, out, length GPVirtual
	mask                                  GPVirtual // of the next table
	entry                                 GPVirtual // the address of the one in hand
	start, inLimit, outLimit              Mem
}

func at(base Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func load(from Op) GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// kernel emits a function that decodes until it nears the end of a buffer, or meets
// something that Go must handle. Only an early one can have a short match reach too far.
func kernel(name string, early bool, patterns Mem) {
	TEXT(name, NOSPLIT, "func(m *byte, out []byte, at int) int")
	Pragma("noescape")
	s := enter()

	Label("choose")
	MOVL(U32(symbolMask), s.mask.As32())
	other := GP32()
	MOVL(U32(distanceMask), other)
	TESTQ(s.length, s.length)
	CMOVLNE(other, s.mask.As32())
	s.refill()

	// Three steps take at most 21, 11 and 21 of the 64 bits, which leaves the next index.
	// So the refill is not in the chain from one lookup to the next.
	Label("steps")
	CMPQ(s.in, s.inLimit)
	JAE(LabelRef("leave"))
	CMPQ(s.out, s.outLimit)
	JAE(LabelRef("leave"))
	s.step(early, s.refill)
	s.step(early, func() {})
	s.step(early, func() {})
	JMP(LabelRef("steps"))

	s.rare(patterns)
	s.leave()
}

func enter() state {
	s := state{machine: GP64(), mask: GP64(), entry: GP64(), start: AllocLocal(8), inLimit: AllocLocal(8), outLimit: AllocLocal(8)}
	Load(Param("m"), s.machine)
	s.in, s.bits = load(at(s.machine, machineIn)), load(at(s.machine, machineBits))
	s.count, s.length = load(at(s.machine, machineCount)), load(at(s.machine, machineLength))
	limit := func(to Mem, base, size Register, margin int) {
		LEAQ(Mem{Base: base, Index: size, Scale: 1, Disp: -margin}, size)
		MOVQ(size, to)
	}
	limit(s.inLimit, s.in, load(at(s.machine, machineInLen)), inMargin)
	s.out = GP64()
	MOVQ(Load(Param("out").Base(), s.out), s.start)
	limit(s.outLimit, s.out, Load(Param("out").Len(), GP64()), outMargin)
	ADDQ(Load(Param("at"), GP64()), s.out)
	return s
}

func (s state) leave() {
	Label("leave")
	used := load(s.in)
	SUBQ(at(s.machine, machineIn), used)
	SUBQ(used, at(s.machine, machineInLen))
	SUBQ(used, at(s.machine, machineInCap))
	MOVQ(s.in, at(s.machine, machineIn))
	MOVQ(s.bits, at(s.machine, machineBits))
	MOVQ(s.count, at(s.machine, machineCount))
	MOVQ(s.length, at(s.machine, machineLength))
	SUBQ(s.start, s.out)
	Store(s.out, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// refill makes all 64 bits true, and counts at least 56 of them.
func (s state) refill() {
	t := GP64()
	SHLXQ(s.count, at(s.in, 0), t)
	ORQ(t, s.bits)
	MOVL(s.count.As32(), t.As32())
	ORL(U8(56), s.count.As32())
	XORL(s.count.As32(), t.As32())
	SHRL(U8(3), t.As32())
	ADDQ(t, s.in)
}

func byteAt(from Mem) GPVirtual {
	r := GP64()
	MOVBLZX(from, r.As32())
	return r
}

// number returns the entry's value plus its extra bits.
func (s state) number(size Register) GPVirtual {
	n, value := GP64(), GP64()
	BZHIQ(size, s.bits, n)
	SHRXQ(byteAt(at(s.entry, entryCodeSize)), n, n)
	MOVWLZX(at(s.entry, entryValue), value.As32())
	ADDQ(value, n)
	return n
}

func (s state) drop(size Register) {
	SHRXQ(size, s.bits, s.bits)
	SUBQ(size, s.count)
}

// step handles one entry. It copies a vector from earlier output if the entry is a
// distance, and otherwise from the entry's own literals, of which it may have none.
func (s state) step(early bool, meanwhile func()) {
	table, index := GP64(), GP64()
	LEAQ(Mem{Base: s.machine, Index: s.mask, Scale: 8, Disp: machineTable}, table)
	MOVL(s.mask.As32(), index.As32())
	ANDL(s.bits.As32(), index.As32())
	found := Mem{Base: table, Index: index, Scale: 8}
	size := byteAt(found.Offset(entrySize))
	MOVWLZX(found.Offset(entryNext), s.mask.As32())
	LEAQ(found, s.entry)
	meanwhile()
	TESTL(s.mask.As32(), s.mask.As32())
	JZ(LabelRef("rare"))

	from := GP64()
	LEAQ(at(s.out, -entryValue), from)
	SUBQ(s.number(size), from)
	if early {
		reach := GP64()
		LEAQ(at(from, entryValue), reach)
		TESTL(s.length.As32(), s.length.As32())
		CMOVQEQ(s.out, reach)
		SUBQ(s.start, reach)
		JL(LabelRef("leave"))
	}
	s.drop(size)
	TESTL(s.length.As32(), s.length.As32())
	CMOVQEQ(s.entry, from)
	v := YMM()
	VMOVDQU(at(from, entryValue), v)
	VMOVDQU(v, at(s.out, 0))
	ADDQ(s.length, s.out)
	ADDQ(byteAt(at(s.entry, entryKind)), s.out)
	MOVBLZX(at(s.entry, entryLength), s.length.As32())
}
