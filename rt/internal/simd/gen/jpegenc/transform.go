package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

type rows = [8]VecVirtual

func transform() {
	vec.Kernel("transformAVX2", "func(dst *[64]int16, src []int32, stride int, scales, zones *[64]float32, shuffles *[256]byte) uint64")
	dst, scales, shuffles := vec.Pointer("dst"), vec.Pointer("scales"), vec.Pointer("shuffles")
	src, stride := vec.Slice("src"), Load(Param("stride"), GP64())
	var v rows
	for i := range v {
		v[i] = vec.Do(VCVTDQ2PS, src)
		LEAQ(src.Idx(stride, 4), src.Base)
	}
	dct := butterflies()
	v = dct(transpose(dct(v)))

	for i := range v {
		v[i] = vec.Do(VMULPS, v[i], scales.Offset(32*i))
	}
	quantised := quantiser(v, vec.Pointer("zones"))
	var zigzag [2]VecVirtual
	for i := range 4 {
		words := vec.Do(VPERMQ, vec.Do(VPACKSSDW, quantised(2*i), quantised(2*i+1)), U8(0xd8))
		VMOVDQU(words, dst.Offset(32*i))
		// Saturation keeps a coefficient from becoming zero as a byte.
		bytes := vec.Do(VPERMQ, vec.Do(VPACKSSWB, words, words), U8(0x88))
		for half := range zigzag {
			placed := vec.Do(VPSHUFB, bytes, shuffles.Offset(64*i+32*half))
			if i > 0 {
				VPOR(zigzag[half], placed, placed)
			}
			zigzag[half] = placed
		}
	}
	zero, low, high := YMM(), GP64(), GP64()
	VPXOR(zigzag[0], zigzag[0], zero)
	VPMOVMSKB(vec.Do(VPCMPEQB, zigzag[0], zero), low.As32())
	VPMOVMSKB(vec.Do(VPCMPEQB, zigzag[1], zero), high.As32())
	SHLQ(U8(32), high)
	ORQ(high, low)
	NOTQ(low)
	Store(low, ReturnIndex(0))
	vec.End()
}

// quantiser picks the dead zone for a scaled block, and returns what rounds each of its columns.
func quantiser(v rows, zones Mem) func(i int) VecVirtual {
	const zoneBits, pulls = 9, 256 // a zone's bytes, as a shift, and where its second table starts
	magnitude, half := splat("magnitude", U32(1<<31-1)), splat("half", F32(0.5))
	size := func(i int) VecVirtual { return vec.Do(VPAND, v[i], magnitude) }
	// Floats that are not negative compare as integers do.
	large := func(i int) VecVirtual { return vec.Do(VPCMPGTD, size(i), half) }
	detail := GP64()
	XORQ(detail, detail)
	for i := 0; i < len(v); i += 4 {
		bits := GP64()
		VPMOVMSKB(vec.Do(VPACKSSWB, vec.Do(VPACKSSDW, large(i), large(i+1)), vec.Do(VPACKSSDW, large(i+2), large(i+3))), bits.As32())
		POPCNTQ(bits, bits)
		ADDQ(bits, detail)
	}
	SHRQ(U8(3), detail)
	SHLQ(U8(zoneBits), detail)
	ADDQ(detail, zones.Base)
	return func(i int) VecVirtual {
		s := size(i)
		rounded := vec.Do(VCVTPS2DQ, vec.Do(VSUBPS, s, zones.Offset(pulls+32*i)))
		return vec.Do(VPSIGND, vec.Do(VPAND, rounded, vec.Do(VPCMPGTD, s, zones.Offset(32*i))), v[i])
	}
}

// butterflies returns what emits the twin's dct, step for step, on eight columns.
func butterflies() func(rows) rows {
	add := func(a, b VecVirtual) VecVirtual { return vec.Do(VADDPS, a, b) }
	sub := func(a, b VecVirtual) VecVirtual { return vec.Do(VSUBPS, a, b) }
	times := func(name string, factor float32) func(VecVirtual) VecVirtual {
		table := splat(name, F32(factor))
		return func(v VecVirtual) VecVirtual { return vec.Do(VMULPS, v, table) }
	}
	cos4, cos6 := times("cos4", 0.70710678), times("cos6", 0.38268343)
	narrow, wide := times("narrow", 0.5411961), times("wide", 1.30656296)
	return func(v rows) (out rows) {
		var s, d [4]VecVirtual
		for i := range s {
			s[i], d[i] = add(v[i], v[7-i]), sub(v[i], v[7-i])
		}
		outer, gap := add(s[0], s[3]), sub(s[0], s[3])
		inner, turn := add(s[1], s[2]), cos4(add(sub(s[1], s[2]), gap))
		out[0], out[4], out[2], out[6] = add(outer, inner), sub(outer, inner), add(gap, turn), sub(gap, turn)

		first, mid, last := add(d[3], d[2]), cos4(add(d[2], d[1])), add(d[1], d[0])
		shared := cos6(sub(first, last))
		p, q := add(narrow(first), shared), add(wide(last), shared)
		plus, minus := add(d[0], mid), sub(d[0], mid)
		out[1], out[7], out[5], out[3] = add(plus, q), sub(plus, q), add(minus, p), sub(minus, p)
		return out
	}
}

func transpose(v rows) rows {
	var pairs, quads rows
	for i := 0; i < 8; i += 2 {
		pairs[i], pairs[i+1] = vec.Do(VUNPCKLPS, v[i], v[i+1]), vec.Do(VUNPCKHPS, v[i], v[i+1])
	}
	for i, from := range []int{0, 1, 4, 5} {
		quads[2*i], quads[2*i+1] = vec.Do(VUNPCKLPD, pairs[from], pairs[from+2]), vec.Do(VUNPCKHPD, pairs[from], pairs[from+2])
	}
	for i := range 4 {
		v[i], v[i+4] = YMM(), YMM()
		VPERM2F128(U8(0x20), quads[i+4], quads[i], v[i])
		VPERM2F128(U8(0x31), quads[i+4], quads[i], v[i+4])
	}
	return v
}
