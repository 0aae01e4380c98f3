//go:build !amd64

package blend

// These stand in for the assembly, so that the dispatch compiles everywhere.
var (
	unpackAVX2  = unpackGo
	packAVX2    = packGo
	sumAVX2     = sumGo
	unsharpAVX2 = unsharpGo
	overAVX2    = overGo
)
