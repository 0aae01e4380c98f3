package png

import (
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// ending counts an animation's frames only if the last chunk is not reached.
func ending(file format.File) format.Ending {
	s := &scanner{file: file}
	var last chunk // of the frames' chunks
	announced, found, at := 0, 0, int64(len(signature))
	for c, err := s.chunkAt(at); err == nil && c.kind != "\x00\x00\x00\x00"; c, err = s.chunkAt(at) {
		switch c.kind {
		case "IEND":
			return format.Whole
		case "acTL":
			if body, intact, _ := s.body(c); intact && len(body) >= 4 {
				announced = int(binary.BigEndian.Uint32(body))
			}
		case "fcTL":
			last, found = c, found+1
		case "IDAT", "fdAT":
			c = s.lastAlike(c)
			last = c
		}
		at = c.end()
	}
	lost := found < announced || last.kind == "fcTL" && found > 1
	if last.kind == "fdAT" {
		_, intact, _ := s.body(last)
		next, _ := file.Bytes(nil, nil, at+4, 4)
		lost = lost || !intact || string(next) == "fdAT"
	}
	if lost {
		return format.FramesLost
	}
	return format.Doubtful
}
