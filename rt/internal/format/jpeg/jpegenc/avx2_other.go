//go:build !amd64

package jpegenc

// Other processors never choose these, but the calls must compile.
var (
	convertAVX2   = convertGo
	halveAVX2     = halveGo
	spellBMI2     = spellGo
	tokeniseBMI2  func([]token, *block, int, *counts, *[4096]uint32, *[64]byte) int
	transformAVX2 func(*block, []int32, int, *[64]float32, *[64]float32, *[256]byte) uint64
)
