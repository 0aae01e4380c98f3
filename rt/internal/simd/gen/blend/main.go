// This command writes the AVX2 kernels of package blend. Run go generate in package simd.
package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of the plain twins, whose tests hold them equal.
const (
	trace      = 1.0 / (1 << 14)
	fullWeight = 255 + trace
	pixelStep  = 8
	sumStep    = 16
)

const (
	pixelSize, sampleSize, vectorSize = 4, 16, 32

	spreadWeight = U8(0b11_11_11_11) // a shuffle that fills a sample with its weight
	weightsOnly  = U8(0b1000_1000)   // a blend that takes the weights of two samples
)

func main() {
	unpack()
	pack()
	sum()
	unsharp()
	over()
	Generate()
}

// A run is a kernel's pair of slices.
type run struct{ dst, src, left Register }

func kernel(name, signature string) run {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
	return run{Load(Param("dst").Base(), GP64()), Load(Param("src").Base(), GP64()), Load(Param("dst").Len(), GP64())}
}

// each ends a kernel with a loop over step elements at a time, of the given sizes.
func (r run) each(step, dstSize, srcSize int, body func(dst, src Mem)) {
	Label("next")
	body(Mem{Base: r.dst}, Mem{Base: r.src})
	ADDQ(U32(step*dstSize), r.dst)
	ADDQ(U32(step*srcSize), r.src)
	SUBQ(U32(step), r.left)
	JNZ(LabelRef("next"))
	VZEROUPPER()
	RET()
}

// do emits an instruction into a new vector. The operands are in Intel's order,
// so do(VSUBPS, a, b) is a - b.
func do(instruction func(...Op), operands ...Op) VecVirtual {
	result := YMM()
	all := []Op{result}
	for _, operand := range operands {
		all = append([]Op{operand}, all...)
	}
	instruction(all...)
	return result
}

// These fit the instructions that avo gives a fixed number of operands to do.
func and(o ...Op) { VPAND(o[0], o[1], o[2]) }
func or(o ...Op)  { VPOR(o[0], o[1], o[2]) }
func xor(o ...Op) { VPXOR(o[0], o[1], o[2]) }

func bits(value uint32) VecVirtual {
	scalar, low := GP32(), XMM()
	MOVL(U32(value), scalar)
	VMOVD(scalar, low)
	return do(VPBROADCASTD, low)
}

func floats(value float32) VecVirtual { return bits(math.Float32bits(value)) }

func withWeights(colours, weights VecVirtual) VecVirtual {
	v := YMM()
	VBLENDPS(weightsOnly, weights, colours, v)
	return v
}

// rounder returns a function that emits the twins' round.
func rounder() func(VecVirtual) VecVirtual {
	half := floats(0.5)
	return func(v VecVirtual) VecVirtual { return do(VCVTTPS2DQ, do(VADDPS, v, half)) }
}
