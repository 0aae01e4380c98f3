package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

const (
	valueBits    = 6
	runShift     = valueBits + 4
	codeAC       = 1 << 14
	sixteenZeros = 0xf0 << valueBits

	codedNonzero, codedCode, codedSize = 128, 136, 160
)

func copyOf(value Op) GPVirtual {
	r := GP64()
	MOVQ(value, r)
	return r
}

func tokenise() {
	vec.Kernel("tokeniseBMI2", "func(dst []uint16, blocks *[64]int16, count int, seen *[1024]uint64, values *[4096]uint32, zigzag *[64]byte) int")
	dst, block, left := vec.Slice("dst"), vec.Pointer("blocks"), AllocLocal(8)
	MOVQ(Load(Param("count"), GP64()), left)
	seen, values, zigzag, n := vec.Pointer("seen"), vec.Pointer("values"), vec.Pointer("zigzag"), GP64()
	XORQ(n, n)
	put := func(tokens GPVirtual) {
		MOVL(tokens.As32(), dst.Idx(n, 2))
		CMPL(tokens.As32(), U32(1<<16))
		SBBQ(I8(-2), n) // one less without a second token
		MOVWQZX(tokens.As16(), tokens)
		SHRL(U8(valueBits), tokens.As32())
		INCQ(seen.Idx(tokens, 8))
	}
	putValue := func(coefficient Mem, tokens GPVirtual) {
		v := GP64()
		MOVWQZX(coefficient, v)
		ANDL(U32(4095), v.As32())
		ORL(values.Idx(v, 4), tokens.As32())
		put(tokens)
	}

	Label("block")
	putValue(block, copyOf(block.Offset(codedCode)))
	code, nonzero, last := copyOf(block.Offset(codedCode)), copyOf(block.Offset(codedNonzero)), GP64()
	ORQ(U32(codeAC), code)
	XORQ(last, last)
	ANDQ(I8(-2), nonzero)
	JZ(LabelRef("end"))
	Label("coefficient")
	run, place := copyOf(last), GP64()
	NOTQ(run)
	TZCNTQ(nonzero, last)
	ADDQ(last, run)
	CMPQ(run, U8(16))
	JAE(LabelRef("zeros"))
	Label("near")
	SHLL(U8(runShift), run.As32())
	ORL(code.As32(), run.As32())
	MOVBQZX(zigzag.Idx(last, 1), place)
	putValue(block.Idx(place, 2), run)
	BLSRQ(nonzero, nonzero)
	JNZ(LabelRef("coefficient"))
	CMPQ(last, U8(63))
	JEQ(LabelRef("next"))
	Label("end")
	put(code)
	Label("next")
	ADDQ(U32(codedSize), block.Base)
	DECQ(left)
	JNZ(LabelRef("block"))
	Store(n, ReturnIndex(0))
	RET()

	Label("zeros")
	zeros := copyOf(code)
	ORQ(U32(sixteenZeros), zeros)
	put(zeros)
	SUBQ(U8(16), run)
	CMPQ(run, U8(16))
	JAE(LabelRef("zeros"))
	JMP(LabelRef("near"))
}

// spell stores once for two tokens, which have at most 44 bits.
func spell() {
	vec.Kernel("spellBMI2", "func(dst []byte, tokens []uint16, book *[1024]uint32) int")
	dst, tokens, book, size, pending := vec.Slice("dst"), vec.Slice("tokens"), vec.Pointer("book"), GP64(), GP64()
	XORQ(size, size)
	XORQ(pending, pending)
	vec.Repeat("pair", Load(Param("tokens").Len(), GP64()), 2, func(at Register) {
		whole := copyOf(size)
		ANDQ(I8(-8), whole)
		for i := range 2 {
			value, word, length := GP64(), GP64(), GP64()
			MOVWQZX(tokens.Idx(at, 2).Offset(2*i), value)
			MOVQ(value, word)
			SHRL(U8(valueBits), word.As32())
			ANDL(U8(1<<valueBits-1), value.As32())
			MOVBQZX(book.Idx(word, 4), length)
			MOVL(book.Idx(word, 4), word.As32())
			SHRL(U8(8), word.As32())
			ORQ(word, value)
			SHLXQ(length, pending, pending)
			ORQ(value, pending)
			ADDQ(length, size)
		}
		bytes := copyOf(whole)
		SUBQ(size, bytes)
		SHLXQ(bytes, pending, bytes)
		BSWAPQ(bytes)
		SHRQ(U8(3), whole)
		MOVQ(bytes, dst.Idx(whole, 1))
	})
	Store(size, ReturnIndex(0))
	RET()
}
