package vp8ldec

// Each of these has a plain twin beside its call. They check no bounds.

//go:noescape
func pixelsAVX2(c *coded, b *bitReader)

//go:noescape
func predictAVX2(dst, src *uint32, width int, tiles *uint32, tileBits int, above *uint32)

//go:noescape
func mixColoursAVX2(dst, src *uint32, width int, tiles *uint32, tileBits int)

//go:noescape
func addGreenAVX2(dst, src *uint32, width int)

//go:noescape
func lookUpAVX2(dst, src *uint32, width int, palette *[256]uint32)

//go:noescape
func coloursAVX2(dst *int32, src *uint32, width int)

//go:noescape
func greensAVX2(dst *uint8, src *uint32, width int)
