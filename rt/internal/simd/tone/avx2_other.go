//go:build !amd64

package tone

// Other processors never choose these, but the calls must compile.
var (
	curveAVX2      = curveGo
	saturateAVX2   = saturateGo
	desaturateAVX2 = saturateGo
	thresholdAVX2  = thresholdGo
	flattenAVX2    = flattenGo
)
