//go:build !amd64

package pngrow

// Other processors never choose these, but the calls must compile.
var (
	leftAVX2    = leftGo
	upAVX2      = upGo
	averageAVX2 = averageGo
	paethAVX2   = paethGo
	putRGBAVX2  = putRGBGo
	putRGBAAVX2 = putRGBAGo
	sumsAVX2    = sumsGo
)
