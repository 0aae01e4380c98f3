// This command writes the AVX2 kernels of package inflate. Run go generate in package simd.
package main

import (
	"fmt"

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
	early, full, light := (*state).earlyStep, (*state).fullStep, (*state).lightStep
	// Between refills, steps may take 53 bits of the 64, which leaves the next index.
	// A distance takes at most 20, and anything else 11.
	kernel("earlyAVX2", patterns, early, early, early)
	kernel("matchesAVX2", patterns, full, full, full)
	kernel("literalsAVX2", patterns, light, light, full, light)
	Generate()
}

// A state is the registers of a kernel.
type state struct {
	machine, in, bits, count, out, length GPVirtual
	mask                                  GPVirtual // of the next table
	entry                                 GPVirtual // the address of the one in hand
	whole                                 GPVirtual // 56, which masks the whole bytes in a count
	start, inLimit, outLimit              Mem

	refills bool  // in the step that is being emitted
	detours []Mem // where each light step has found its entry
}

func at(base Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func load(from Op) GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

// kernel emits a function that takes some steps over and over, until it nears the
// end of a buffer or meets something that Go must handle.
func kernel(name string, patterns Mem, steps ...func(*state)) {
	TEXT(name, NOSPLIT, "func(m *byte, out []byte, at int) int")
	Pragma("noescape")
	s := enter()
	mask := s.mask

	Label("choose")
	MOVL(U32(symbolMask), mask.As32())
	other := GP32()
	MOVL(U32(distanceMask), other)
	TESTQ(s.length, s.length)
	CMOVLNE(other, mask.As32())
	s.refill()
	JMP(LabelRef("limits"))

	Label("steps")
	for i, step := range steps {
		s.refills = i == 0
		step(&s)
	}
	MOVQ(s.mask, mask)
	Label("limits")
	CMPQ(s.in, s.inLimit)
	JAE(LabelRef("leave"))
	CMPQ(s.out, s.outLimit)
	JB(LabelRef("steps"))
	s.leave()

	for i, found := range s.detours {
		Label(fmt.Sprint("detour", i))
		LEAQ(found, s.entry)
		JMP(LabelRef("rare"))
	}
	s.rare(patterns)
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
	s.out, s.whole = GP64(), load(U32(56))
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
	ANDNL(s.whole.As32(), s.count.As32(), t.As32())
	ORL(U8(56), s.count.As32())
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
