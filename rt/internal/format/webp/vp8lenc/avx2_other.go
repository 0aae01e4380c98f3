//go:build !amd64

package vp8lenc

// Other processors never choose these, but the calls must compile.
var (
	matchingAVX2  = matchingGo
	priceTileAVX2 = priceTileGo
	predictAVX2   = predictGo
	weighAVX2     = weighGo
	unmixAVX2     = unmixGo
	recolourAVX2  = recolourGo
)
