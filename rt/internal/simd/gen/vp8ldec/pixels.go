package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The layout of a vp8ldec.coded.
const (
	ringField, groupsField, tilesField                                  = 0, 24, 48
	tileBitsField, cacheShiftField, atField, rowStartField, rowEndField = 72, 80, 88, 96, 104
	limitField, lengthField, distanceField, nearbyField, cacheField     = 112, 120, 128, 136, 136 + 4*nearbyCount
)

// The layout of a group, of a code, and of a bitReader.
const (
	green, red, blue, alpha, distance, fixedField, onlyGreenField, groupSize = 0, 32, 64, 96, 128, 160, 164, 168
	maskField                                                                = 24
	bitsField, countField, dataField, nextField                              = 0, 8, 16, 40
)

const (
	rootBits, literals, lengthCodes, nearbyCount = 8, 256, 24, 120
	mostSymbols                                  = literals + lengthCodes + 1<<11
)

// A pixelReader holds the state of one row in registers.
type pixelReader struct {
	coded, ring, group Mem
	bits, count, next  GPVirtual
	at, argb           GPVirtual
	rare               []func() // code that is kept out of the loop
}

func pixels() {
	vec.Kernel("pixelsAVX2", "func(c, b *byte)")
	r := &pixelReader{coded: vec.Pointer("c"), group: Mem{Base: GP64()}, argb: GP64()}
	home := vec.Pointer("b")
	r.bits, r.count, r.next = load(home.Offset(bitsField)), load(home.Offset(countField)), load(home.Offset(dataField))
	ADDQ(home.Offset(nextField), r.next)
	r.ring, r.at = Mem{Base: load(r.coded.Offset(ringField))}, load(r.coded.Offset(atField))

	Label("pixel")
	r.findGroup()
	r.refill()
	r.symbol(green, r.argb)
	CMPL(r.argb.As32(), U32(literals))
	JAE(LabelRef("notLiteral"))
	r.literal()
	Label("store")
	MOVL(r.argb.As32(), r.ring.Idx(r.at, 4))
	r.remember(r.argb, load(r.coded.Offset(cacheShiftField)))
	INCQ(r.at)
	Label("next")
	CMPQ(r.at, r.coded.Offset(rowEndField))
	JB(LabelRef("pixel"))

	Label("done")
	MOVQ(r.at, r.coded.Offset(atField))
	home = vec.Pointer("b")
	MOVQ(r.bits, home.Offset(bitsField))
	MOVQ(r.count, home.Offset(countField))
	SUBQ(home.Offset(dataField), r.next)
	MOVQ(r.next, home.Offset(nextField))
	vec.End()

	Label("notLiteral")
	CMPL(r.argb.As32(), U32(literals+lengthCodes))
	JB(LabelRef("copy"))
	MOVL(r.coded.Offset(cacheField-4*(literals+lengthCodes)).Idx(r.argb, 4), r.argb.As32())
	JMP(LabelRef("store"))
	Label("copy")
	r.copyBack(r.readCopy())
	for _, emit := range r.rare {
		emit()
	}
}

func load(m Mem) GPVirtual {
	v := GP64()
	MOVQ(m, v)
	return v
}

// findGroup runs for every pixel, which costs less than a branch at each tile's end.
func (r *pixelReader) findGroup() {
	tile := r.group.Base.(GPVirtual)
	MOVQ(r.at, tile)
	SUBQ(r.coded.Offset(rowStartField), tile)
	SHRXQ(load(r.coded.Offset(tileBitsField)), tile, tile)
	MOVWQZX(Mem{Base: load(r.coded.Offset(tilesField)), Index: tile, Scale: 4, Disp: 1}, tile)
	IMUL3Q(U32(groupSize), tile, tile)
	ADDQ(r.coded.Offset(groupsField), tile)
}

func (r *pixelReader) refill() {
	t := GP64()
	SHLXQ(r.count, Mem{Base: r.next}, t)
	ORQ(t, r.bits)
	MOVL(r.count.As32(), t.As32())
	XORL(U8(63), t.As32())
	SHRL(U8(3), t.As32())
	ADDQ(t, r.next)
	ORL(U8(56), r.count.As32())
}

func (r *pixelReader) drop(n GPVirtual) {
	SHRXQ(n, r.bits, r.bits)
	SUBQ(n, r.count)
}

func (r *pixelReader) symbol(code int, symbol GPVirtual) {
	long, found := fmt.Sprint("long", code), fmt.Sprint("found", code)
	table, t := Mem{Base: load(r.group.Offset(code))}, load(r.group.Offset(code+maskField))
	ANDL(r.bits.As32(), t.As32())
	MOVWQZX(table.Idx(t, 2), t)
	CMPL(t.As32(), U32(mostSymbols<<4))
	JAE(LabelRef(long))
	Label(found)
	MOVL(t.As32(), symbol.As32())
	ANDL(U8(15), t.As32())
	r.drop(t)
	SHRL(U8(4), symbol.As32())

	r.rare = append(r.rare, func() {
		Label(long)
		more := GP64()
		MOVQ(t, symbol)
		MOVQ(t, more)
		ANDL(U8(15), more.As32())
		RORXQ(U8(rootBits), r.bits, t)
		BZHIQ(more, t, t)
		SHRL(U8(4), symbol.As32())
		LEAQ(Mem{Base: t, Index: symbol, Scale: 2}, t)
		MOVWQZX(table.Idx(t, 2).Offset(2*(1<<rootBits-2*mostSymbols)), t)
		JMP(LabelRef(found))
	})
}

// literal adds the other channels to a green.
func (r *pixelReader) literal() {
	channel := func(code int, shift U8) {
		v := GP64()
		r.symbol(code, v)
		if shift > 0 {
			SHLL(shift, v.As32())
		}
		ORL(v.As32(), r.argb.As32())
	}
	SHLL(U8(8), r.argb.As32())
	ORL(r.group.Offset(fixedField), r.argb.As32())
	CMPB(r.group.Offset(onlyGreenField), U8(0))
	JNE(LabelRef("store"))
	channel(red, 16)
	channel(blue, 0)
	CMPQ(r.group.Offset(alpha+maskField), U8(0))
	JE(LabelRef("store"))
	r.refill()
	channel(alpha, 24)
}

func (r *pixelReader) remember(argb, shift GPVirtual) {
	slot := GP64()
	IMUL3L(U32(0x1e35a7bd), argb.As32(), slot.As32())
	SHRXQ(shift, slot, slot)
	MOVL(argb.As32(), r.coded.Offset(cacheField).Idx(slot, 4))
}
