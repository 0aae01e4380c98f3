//go:build !amd64

package inflate

// Other processors never choose these, but the calls must compile.
var earlyAVX2, matchesAVX2, literalsAVX2 func(m *byte, out []byte, at int) int
