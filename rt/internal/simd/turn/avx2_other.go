//go:build !amd64

package turn

// Other processors never choose these, but the calls must compile.
var (
	reverseAVX2   func(dst, src []int32)
	transposeAVX2 func(dst, src *int32, dstStride, srcStride, blocks int)
)
