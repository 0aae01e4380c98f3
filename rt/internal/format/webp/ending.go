package webp

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/option"
)

// ending looks for zeros in the place of a chunk, or of much of the last frame. A sound
// bitstream can end in a few.
func ending(file format.File) format.Ending {
	head, rest, _ := riff.Whole(file).Head(fileHeader)
	if len(head) < fileHeader {
		return format.Doubtful
	}
	body, _ := rest.Cut(max(int64(le.Uint32(head[4:]))+chunkHeader-fileHeader, 0))
	var last riff.Chunk
	for chunk := range body.Chunks() {
		if chunk.Name == "\x00\x00\x00\x00" {
			if last.Name == "ANMF" {
				return format.FramesLost
			}
			return format.Doubtful
		}
		last = chunk
	}
	if last.Name == "ANMF" {
		o, _ := parse(file)
		written, _ := last.Written(nil)
		if o.truncated || written <= frameHeader+chunkHeader || last.Size()-written >= format.Sector {
			return format.FramesLost
		}
	}
	if !file.EndsWell(option.WebP) || file.EndsInZeros(4) {
		return format.Doubtful
	}
	return format.Whole
}
