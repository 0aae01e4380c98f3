package vp8dec

// These do what their twins do, whose names end in Go. They check no bounds.

//go:noescape
func blockModesAVX2(b *bools, odds *uint64, modes *[16]mode, above, left *[4]mode)

//go:noescape
func tokensAVX2(b *bools, tasks *task, border uint32, places *places, list *block, used int) (newBorder uint32, newUsed int)

//go:noescape
func residualAVX2(dst *residual, list *block, places *places, steps *steps)

//go:noescape
func predictLumaAVX2(tiles *[2]tile, above *[3]line, recipe *recipe, add *residual)

//go:noescape
func predictChromaAVX2(tiles *[2]tile, above *[3]line, recipe *recipe, add *residual)

//go:noescape
func predictSplitAVX2(tiles *[2]tile, above *[3]line, modes *[16]mode, add *residual, shuffles *[blockModes]shuffle)

//go:noescape
func filterAVX2(tiles *[2]tile, above *tile, strength *strength, edges int)

//go:noescape
func simpleFilterAVX2(tiles *[2]tile, above *tile, strength *strength, edges int)

//go:noescape
func blendAVX2(dst *int16, near, far *line, tiles int)

//go:noescape
func coloursAVX2(dst *int32, luma *line, chromas *int16, alpha *uint8, tiles int)

//go:noescape
func samplesAVX2(upper, lower, cb, cr *uint8, clipped *bool, lumas, chromas *line, tiles int)

//go:noescape
func recodeAVX2(upper, lower, cb, cr *uint8, colours *int32, tiles int)
