// Package limit holds the sizes past which a single value is refused before
// its memory is allocated.
package limit

import "math"

// FilePixels bounds the picture in a file, unless IMAGEN_MAX_PIXELS is set.
const FilePixels = 16384 * 16384

// Frames bounds the frames or pages of a file. In all, they may have FramesFactor
// times the pixels that one picture may.
const Frames, FramesFactor = 65535, 16

// ListLength bounds the elements of a list.
const ListLength = 1 << 26

// They change only before any script runs.
var (
	Pixels      int64 = FilePixels // likewise
	Side        int64 = math.MaxInt32
	StringBytes int64 = 256 << 20

	Setting string // what has lowered them, for messages
)

// The most that Files looks at, and that ReadColumn reads. A sheet of Excel's is as large.
const (
	Files   = 1_000_000
	Rows    = 1 << 20
	Columns = 1 << 14
)

// WholeFile is the size up to which an image file is read at once. Tests change it.
var WholeFile int64 = 8 << 20

// Lower keeps any one image or string within so many bytes. It also limits a
// side, because resizing to a very thin image costs far more than its pixels.
func Lower(bytes int64, setting string) {
	Setting = setting
	Pixels, Side, StringBytes = min(Pixels, bytes/4), math.MaxUint16, min(StringBytes, bytes)
}
