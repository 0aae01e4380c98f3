package jpeg

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// ending looks back through any trailer for an end marker, which a scan's data cannot hold.
func ending(file format.File) format.Ending {
	var buffer []byte
	start := file.FirstScan()
	for to, step := file.Size(), int64(format.Sector); to > start; to, step = to-step, min(4*step, 1<<16) {
		from := max(to-step, start)
		if data, _ := file.Bytes(nil, &buffer, from, to-from+1); bytes.Contains(data, []byte{0xff, markerEnd}) {
			return format.Whole
		}
	}
	return format.Doubtful
}
