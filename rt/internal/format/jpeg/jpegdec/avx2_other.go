//go:build !amd64

package jpegdec

// Other processors never choose these, but the calls must compile.
var (
	readMCUsBMI2                                                func(*int, []byte, *int, int, []int16, int, int) bool
	transformSmallAVX2, transformMediumAVX2, transformLargeAVX2 func(*byte, *[8]int, int, []int16, *[64]int16, *[8]int32)
)
