//go:build !amd64

package jpegenc

// Other processors never choose these, but the calls must compile.
var (
	convertAVX2  = convertGo
	halveAVX2    = halveGo
	spellBMI2    = spellGo
	tokeniseBMI2 func([]token, *block, int, *counts, *[4096]uint32, *[64]byte) int
)

func transformAVX2(dst *block, src []int32, stride int, scales *[64]float32, _ *[256]byte) uint64 {
	return transformGo(dst, src, stride, scales)
}
