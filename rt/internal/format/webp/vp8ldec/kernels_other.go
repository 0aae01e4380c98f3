//go:build !amd64

package vp8ldec

// Other processors never choose these, but the calls must compile.
var (
	pixelsAVX2     func(c *coded, b *bitReader)
	predictAVX2    func(dst, src *uint32, width int, tiles *uint32, tileBits int, above *uint32)
	mixColoursAVX2 func(dst, src *uint32, width int, tiles *uint32, tileBits int)
	addGreenAVX2   func(dst, src *uint32, width int)
	lookUpAVX2     func(dst, src *uint32, width int, palette *[256]uint32)
	coloursAVX2    func(dst *int32, src *uint32, width int)
	greensAVX2     func(dst *uint8, src *uint32, width int)
)
