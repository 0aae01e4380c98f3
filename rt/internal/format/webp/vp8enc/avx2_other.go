//go:build !amd64

package vp8enc

// Other processors never choose these, but the calls must compile.
var (
	convertAVX2    = convertGo
	spreadAVX2     = spreadGo
	guessWholeAVX2 = guessWholeGo
	guessBlockAVX2 = guessBlockGo
	cheapestAVX2   = cheapestGo

	quantiseAVX2, restoreAVX2 func(*trial, *quantiser)
)
