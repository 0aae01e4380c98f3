package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A pairer turns 32 bytes from each of two rows into words, with each word of
// the first row beside the one below it, as VPMADDWD wants them.
type pairer func(a, b VecVirtual) [4]VecVirtual

func plainRows() pairer {
	zero := zeros()
	return func(a, b VecVirtual) (pairs [4]VecVirtual) {
		low, high := unpack(VPUNPCKLBW, VPUNPCKHBW, a, b)
		pairs[0], pairs[1] = unpack(VPUNPCKLBW, VPUNPCKHBW, low, zero)
		pairs[2], pairs[3] = unpack(VPUNPCKLBW, VPUNPCKHBW, high, zero)
		return pairs
	}
}

func weightedRows() pairer {
	const first, second = 0x0706070607060706, 0x0f0e0f0e0f0e0f0e
	spread := constant("spreadTransparency", first, second, first, second)
	zero, invert, full := zeros(), words(255), words(256)
	weigh := func(row VecVirtual) (low, high VecVirtual) {
		low, high = unpack(VPUNPCKLBW, VPUNPCKHBW, row, zero)
		for _, v := range []VecVirtual{low, high} {
			alpha := YMM()
			VPSHUFB(spread, v, alpha)
			VPXOR(invert, alpha, alpha)
			VPBLENDW(U8(0x88), full, v, v)
			VPMULLW(alpha, v, v)
			VPAVGW(zero, v, v)
		}
		return low, high
	}
	return func(a, b VecVirtual) (pairs [4]VecVirtual) {
		aLow, aHigh := weigh(a)
		bLow, bHigh := weigh(b)
		pairs[0], pairs[1] = unpack(VPUNPCKLWD, VPUNPCKHWD, aLow, bLow)
		pairs[2], pairs[3] = unpack(VPUNPCKLWD, VPUNPCKHWD, aHigh, bHigh)
		return pairs
	}
}

// vertical sums 32 columns at a time, two rows in a step.
func vertical(name string, shift uint8, bias int32, newPairer func() pairer) {
	begin(name, "func(dst []int16, src []byte, rows []int, weights []int16)")
	dst, columns, src := base("dst"), length("dst"), base("src")
	starts, weights, taps := base("rows"), base("weights"), length("weights")
	pair, start := newPairer(), dwords(1<<(shift-1)-bias<<weightBits)

	repeat("columns", columns, 32, func() {
		sums := [4]VecVirtual{YMM(), YMM(), YMM(), YMM()}
		for _, sum := range sums {
			VMOVDQA(start, sum)
		}
		row, weight, left := clone(starts), clone(weights), clone(taps)
		fetch := func(tap int) VecVirtual {
			start, v := GP64(), YMM()
			MOVQ(Mem{Base: row, Disp: 8 * tap}, start)
			VMOVDQU(Mem{Base: src, Index: start, Scale: 1}, v)
			// There are too many rows for the processor to follow by itself.
			PREFETCHT0(Mem{Base: src, Index: start, Scale: 1, Disp: 128})
			return v
		}
		add := func(below int, factors VecVirtual) {
			a, b := fetch(0), fetch(below)
			for i, v := range pair(a, b) {
				VPMADDWD(factors, v, v)
				VPADDD(v, sums[i], sums[i])
			}
		}
		factors := YMM()

		Comment("An odd row is paired with itself at a weight of zero.")
		TESTQ(U32(1), left)
		JZ(LabelRef("rows"))
		VPBROADCASTW(Mem{Base: weight}, factors)
		VPSRLD(U8(16), factors, factors)
		add(0, factors)
		advance(8, row)
		advance(2, weight)
		DECQ(left)
		JZ(LabelRef("store"))

		repeat("rows", left, 2, func() {
			VPBROADCASTD(Mem{Base: weight}, factors)
			add(1, factors)
			advance(16, row)
			advance(4, weight)
		})

		Label("store")
		for _, sum := range sums {
			VPSRAD(U8(shift), sum, sum)
		}
		VPACKSSDW(sums[1], sums[0], sums[0])
		VPACKSSDW(sums[3], sums[2], sums[2])
		storeLanes(sums[0], sums[2], dst)
		advance(32, src)
		advance(64, dst)
	})
	end()
}

const horizontalSignature = "func(dst, src []int16, starts []int32, weights []int16, taps int)"

// horizontalPlane makes four samples at a time, sixteen taps in a step.
func horizontalPlane() {
	begin("horizontalPlaneAVX2", horizontalSignature)
	dst, src, starts, columns := base("dst"), base("src"), base("starts"), length("starts")
	weights, taps := base("weights"), Load(Param("taps"), GP64())
	half, threeRows := dwords(1<<(weightBits-1)), GP64()
	IMUL3Q(U8(6), taps, threeRows)
	factors := [4]Mem{
		{Base: weights},
		{Base: weights, Index: taps, Scale: 2},
		{Base: weights, Index: taps, Scale: 4},
		{Base: weights, Index: threeRows, Scale: 1},
	}

	repeat("columns", columns, 4, func() {
		var sums [4]VecVirtual
		var at [4]Register
		for i := range sums {
			sums[i], at[i] = zeros(), GP64()
			MOVLQSX(Mem{Base: starts, Disp: 4 * i}, at[i])
		}
		samples := clone(src)
		repeat("taps", clone(taps), 16, func() {
			for i, sum := range sums {
				v := YMM()
				VMOVDQU(Mem{Base: samples, Index: at[i], Scale: 2}, v)
				VPMADDWD(factors[i], v, v)
				VPADDD(v, sum, sum)
			}
			advance(32, samples, weights)
		})
		VPHADDD(sums[1], sums[0], sums[0])
		VPHADDD(sums[3], sums[2], sums[2])
		VPHADDD(sums[2], sums[0], sums[0])
		storeFour(sums[0], half, dst)
		ADDQ(threeRows, weights)
		advance(16, starts)
	})
	end()
}

// horizontalPixels makes one pixel at a time, four taps in a step.
func horizontalPixels() {
	begin("horizontalPixelsAVX2", horizontalSignature)
	dst, src, starts, columns := base("dst"), base("src"), base("starts"), length("starts")
	weights, taps := base("weights"), Load(Param("taps"), GP64())
	const blueGreen, redAlpha = 0x0b0a030209080100, 0x0f0e07060d0c0504
	const firstTwo, lastTwo = 0x0302010003020100, 0x0706050407060504
	pairChannels := constant("pairChannels", blueGreen, redAlpha, blueGreen, redAlpha)
	pairWeights := constant("pairWeights", firstTwo, firstTwo, lastTwo, lastTwo)
	half := dwords(1 << (weightBits - 1))

	repeat("columns", columns, 1, func() {
		sum, samples := zeros(), GP64()
		MOVLQSX(Mem{Base: starts}, samples)
		LEAQ(Mem{Base: src, Index: samples, Scale: 8}, samples)
		repeat("taps", clone(taps), 4, func() {
			v, factors := YMM(), YMM()
			VMOVDQU(Mem{Base: samples}, v)
			VPBROADCASTQ(Mem{Base: weights}, factors)
			VPSHUFB(pairChannels, v, v)
			VPSHUFB(pairWeights, factors, factors)
			VPMADDWD(factors, v, v)
			VPADDD(v, sum, sum)
			advance(32, samples)
			advance(8, weights)
		})
		storeFour(sum, half, dst)
		advance(4, starts)
	})
	end()
}

// storeFour adds the two lanes of sums, and appends them to dst as samples.
func storeFour(sums, half VecVirtual, dst Register) {
	v := XMM()
	VEXTRACTI128(U8(1), sums, v)
	VPADDD(sums.AsX(), v, v)
	VPADDD(half.AsX(), v, v)
	VPSRAD(U8(weightBits), v, v)
	VPACKSSDW(v, v, v)
	VMOVQ(v, Mem{Base: dst})
	advance(8, dst)
}

// double makes 32 samples at a time.
func double() {
	begin("doubleAVX2", "func(dst, src []int16)")
	dst, count, src := base("dst"), length("dst"), base("src")
	two := words(2)
	repeat("samples", count, 32, func() {
		middle, left, right := YMM(), YMM(), YMM()
		VMOVDQU(Mem{Base: src, Disp: 2}, left)
		VPADDW(left, left, middle)
		VPADDW(two, left, left)
		VPADDW(left, middle, middle)
		for i, side := range []VecVirtual{left, right} {
			VPADDW(Mem{Base: src, Disp: 4 * i}, middle, side)
			VPSRLW(U8(2), side, side)
		}
		low, high := unpack(VPUNPCKLWD, VPUNPCKHWD, left, right)
		storeLanes(low, high, dst)
		advance(32, src)
		advance(64, dst)
	})
	end()
}
