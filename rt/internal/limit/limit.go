// Package limit holds the sizes past which a single value is refused before
// its memory is allocated.
package limit

// They change only before any script runs.
var (
	Pixels      int64 = 16384 * 16384 // unless IMAGEN_MAX_PIXELS is set
	StringBytes int64 = 256 << 20
)

// Lower keeps any one image or string within so many bytes.
func Lower(bytes int64) {
	Pixels, StringBytes = min(Pixels, bytes/4), min(StringBytes, bytes)
}
