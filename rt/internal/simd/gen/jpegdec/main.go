// This command writes the AVX2 kernels of package jpegdec. Run go generate in package simd.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	readMCUs()
	readBands()
	refineBands()
	correct()
	pack()
	unpack("unpackSmallAVX2", 4)
	unpack("unpackLargeAVX2", 8)
	transformSmall()
	transformLarge("transformMediumAVX2", 6)
	transformLarge("transformLargeAVX2", 8)
	Generate()
}

func at(base Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

// load returns a new register with the quadword at an address.
func load(m Op) GPVirtual {
	r := GP64()
	MOVQ(m, r)
	return r
}
