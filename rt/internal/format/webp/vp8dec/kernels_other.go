//go:build !amd64

package vp8dec

// Other processors never choose these, but the calls must compile.
var (
	blockModesAVX2    func(b *bools, odds *uint64, modes *[16]mode, above, left *[4]mode)
	tokensAVX2        func(b *bools, tasks *task, border uint32, places *places, list *block, used int) (newBorder uint32, newUsed int)
	residualAVX2      func(dst *residual, list *block, places *places, steps *steps)
	predictLumaAVX2   func(tiles *[2]tile, above *[3]line, recipe *recipe, add *residual)
	predictChromaAVX2 func(tiles *[2]tile, above *[3]line, recipe *recipe, add *residual)
	predictSplitAVX2  func(tiles *[2]tile, above *[3]line, modes *[16]mode, add *residual, shuffles *[blockModes]shuffle)
	filterAVX2        func(tiles *[2]tile, above *tile, strength *strength, edges int)
	simpleFilterAVX2  func(tiles *[2]tile, above *tile, strength *strength, edges int)
	blendAVX2         func(dst *int16, near, far *line, tiles int)
	coloursAVX2       func(dst *int32, luma *line, chromas *int16, alpha *uint8, tiles int)
	samplesAVX2       func(upper, lower, cb, cr *uint8, clipped *bool, lumas, chromas *line, tiles int)
	recodeAVX2        func(upper, lower, cb, cr *uint8, colours *int32, tiles int)
)
