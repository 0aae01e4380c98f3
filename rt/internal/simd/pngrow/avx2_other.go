//go:build !amd64

package pngrow

// Other processors never choose these, but the calls must compile.
var (
	leftAVX2        = leftGo
	upAVX2          = upGo
	averageAVX2     = averageGo
	paethAVX2       = paethGo
	putRGBAVX2      = putRGBGo
	putRGBAAVX2     = putRGBAGo
	narrowAVX2      = narrowGo
	coloursAVX2     func(dst []int32, src []byte, channels int, order *[16]byte, flip int32)
	undoLeftAVX2    = undoLeftGo
	undoUpAVX2      = undoUpGo
	undoAverageAVX2 = undoAverageGo
	undoPaethAVX2   = undoPaethGo
	waveAVX2        func(first *byte, stride, size, pixel int, plan *byte)
	sumsAVX2        = sumsGo
)
