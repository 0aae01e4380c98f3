package main

import (
	"encoding/binary"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// rare handles the entries that a step cannot: long codes, and matches that are long or near.
func (s state) rare(patterns Mem) {
	lookUp := func(index Register, first int) {
		LEAQ(Mem{Base: s.machine, Index: index, Scale: 8, Disp: machineTable + 8*first}, s.entry)
		JMP(LabelRef("general"))
	}
	Label("rare")
	s.refill() // which is enough for a length and a distance
	Label("general")
	size := byteAt(at(s.entry, entrySize))
	n := s.number(size)
	CMPB(at(s.entry, entryKind), U8(oneLiteral))
	JAE(LabelRef("notNumber"))
	TESTL(s.length.As32(), s.length.As32())
	JNZ(LabelRef("distance"))
	s.drop(size)
	MOVQ(n, s.length)
	MOVBLZX(s.bits.As8(), n.As32())
	lookUp(n, distanceMask)

	Label("notNumber")
	JE(LabelRef("literal"))
	CMPB(at(s.entry, entryKind), U8(link))
	JNE(LabelRef("leave"))
	lookUp(n, 0)

	Label("literal")
	s.drop(size)
	MOVB(n.As8(), at(s.out, 0))
	INCQ(s.out)
	JMP(LabelRef("choose"))

	Label("distance")
	from := load(s.out)
	SUBQ(n, from)
	CMPQ(from, s.start)
	JL(LabelRef("leave"))
	s.drop(size)
	s.copyMatch(from, n, patterns)
}

// copyMatch may write 64 bytes past the match.
func (s state) copyMatch(from, distance GPVirtual, patterns Mem) {
	to, v := load(s.out), YMM()
	ADDQ(s.length, s.out)
	XORL(s.length.As32(), s.length.As32())
	repeat := func(label string) {
		CMPQ(to, s.out)
		JB(LabelRef(label))
		JMP(LabelRef("choose"))
	}
	CMPQ(distance, U8(32))
	JB(LabelRef("near"))
	Label("far")
	for offset := 0; offset < 64; offset += 32 {
		VMOVDQU(at(from, offset), v)
		VMOVDQU(v, at(to, offset))
	}
	ADDQ(U8(64), from)
	ADDQ(U8(64), to)
	repeat("far")

	// A near match is one vector, stored again and again at a multiple of its distance.
	Label("near")
	VMOVDQU(at(from, 0), v)
	CMPQ(distance, U8(16))
	JA(LabelRef("again"))
	LEAQ(patterns, from)
	SHLQ(U8(6), distance)
	VINSERTI128(U8(1), v.AsX(), v, v)
	VPSHUFB(Mem{Base: from, Index: distance, Scale: 1, Disp: -64}, v, v)
	MOVBLZX(Mem{Base: from, Index: distance, Scale: 1, Disp: -32}, distance.As32())
	Label("again")
	for range 2 {
		VMOVDQU(v, at(to, 0))
		ADDQ(distance, to)
	}
	repeat("again")
}

// patternTable has 64 bytes for each distance from 1 to 16: a shuffle that repeats
// so many bytes, and then the most bytes of whole repeats that a vector holds.
func patternTable() Mem {
	table := GLOBL("patterns", RODATA|NOPTR)
	for distance := 1; distance <= 16; distance++ {
		var row [64]byte
		for i := range 32 {
			row[i] = byte(i % distance)
		}
		row[32] = byte(32 - 32%distance)
		for i := 0; i < len(row); i += 8 {
			DATA(64*(distance-1)+i, U64(binary.LittleEndian.Uint64(row[i:])))
		}
	}
	return table
}
