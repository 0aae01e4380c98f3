//go:build !amd64

package scale

// These stand in for the assembly, so that the dispatch compiles everywhere.
var (
	verticalAVX2         = verticalGo
	verticalWeightedAVX2 = verticalWeightedGo
	horizontalPlaneAVX2  = horizontalPlaneGo
	horizontalPixelsAVX2 = horizontalPixelsGo
	doubleAVX2           = doubleGo
	greysAVX2            = greysGo
	packAVX2             = packGo
	packYCbCrAVX2        = packYCbCrGo
)
