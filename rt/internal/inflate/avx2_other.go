//go:build !amd64

package inflate

// Other processors never choose these, but the calls must compile.
var earlyAVX2, laterAVX2 func(m *byte, out []byte, at int) int
