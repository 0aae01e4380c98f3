//go:build !amd64

package jpegdec

// Other processors never choose these, but the calls must compile.
var (
	readMCUsBMI2                     func(*int, []byte, *int, int, []int16, int, int) int
	readBandsBMI2                    func(*int, []byte, *int, []int16, []uint64, int, int) int
	refineBandsBMI2                  func(*int, []byte, *int, []int16, []uint64, []uint64, int, int) int
	correctAVX2                      func([]int16, []uint64, [][2][16]uint16, int16)
	packAVX2                         func([]uint64, []int16, *[256][16]byte) int
	unpackSmallAVX2, unpackLargeAVX2 func([]int16, []uint64, []int16, *[256][16]byte) int

	transformSmallAVX2, transformMediumAVX2, transformLargeAVX2 func(*byte, *[8]int, int, []int16, *[64]int16, *[8]int32)
)
