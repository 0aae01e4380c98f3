package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// lookUp finds the next entry, in the table that starts at the mask times a scale.
// The chain from one lookup to the next is a load, a shift and an and. Not even a
// refill is part of it, since that comes after the index is taken.
func (s *state) lookUp(scale uint8) (found Mem, size GPVirtual) {
	table, index := GP64(), s.mask
	LEAQ(Mem{Base: s.machine, Index: s.mask, Scale: scale, Disp: machineTable + int(8-scale)*symbolMask}, table)
	ANDL(s.bits.As32(), index.As32())
	found, s.mask = Mem{Base: table, Index: index, Scale: 8}, GP64()
	size = byteAt(found.Offset(entrySize))
	MOVWLZX(found.Offset(entryNext), s.mask.As32())
	if s.refills {
		s.refill()
	}
	return found, size
}

func (s *state) unlessQuick(label string) {
	TESTL(s.mask.As32(), s.mask.As32())
	JZ(LabelRef(label))
}

// lightStep handles literals and lengths in half the instructions of a full step.
// Where a distance is next, its scale leads to entries that do nothing.
func (s *state) lightStep() {
	found, size := s.lookUp(4)
	s.unlessQuick(fmt.Sprint("detour", len(s.detours)))
	s.detours = append(s.detours, found)
	s.drop(size)
	literals := GP32()
	MOVL(found.Offset(entryValue), literals)
	MOVL(literals, at(s.out, 0))
	ADDQ(byteAt(found.Offset(entryKind)), s.out)
	ADDB(found.Offset(entryLength), s.length.As8())
}

// fullStep handles any entry. It copies a vector from earlier output if that is a
// distance, and otherwise from the entry's own literals, of which it may have none.
func (s *state) fullStep() { s.copyingStep(func(Register) {}) }

// earlyStep is a full step for the start of a stream, where a match can reach too far.
func (s *state) earlyStep() {
	s.copyingStep(func(from Register) {
		reach := GP64()
		LEAQ(at(from, entryValue), reach)
		TESTL(s.length.As32(), s.length.As32())
		CMOVQEQ(s.out, reach)
		CMPQ(reach, s.start)
		JL(LabelRef("leave"))
	})
}

func (s *state) copyingStep(check func(from Register)) {
	found, size := s.lookUp(8)
	LEAQ(found, s.entry)
	s.unlessQuick("rare")
	from := GP64()
	LEAQ(at(s.out, -entryValue), from)
	SUBQ(s.number(size), from)
	check(from)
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
