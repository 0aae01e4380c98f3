// This command writes the kernels of package vp8dec. Run go generate in package simd.
// They take pointers to that package's structures, so it declares them itself.
package main

import . "github.com/mmcloughlin/avo/build"

// The layout of a tile and of a residual.
const (
	lineSize     = 32
	tileSize     = 16 * lineSize
	chromaOffset = 16 // in a line
	residualRow  = 32
)

func main() {
	blockModes()
	tokens()
	residual()
	predictWhole("predictLumaAVX2", false)
	predictWhole("predictChromaAVX2", true)
	predictSplit()
	filter("filterAVX2", false)
	filter("simpleFilterAVX2", true)
	blend()
	colours()
	samples()
	recode()
	Generate()
}
