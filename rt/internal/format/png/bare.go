package png

import (
	"encoding/binary"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format/packing"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// WriteRows writes only the zlib stream of a picture's filtered rows, which PDF has too.
func WriteRows(out io.Writer, src *stream.Source, l packing.Layout, effort int) error {
	return tuning{effort: effort}.write(&unwrapper{out: out}, src, layoutOf(l), nil)
}

// An unwrapper takes a file in whole chunks, and passes on the bodies of those with pixels.
type unwrapper struct {
	out     io.Writer
	started bool // it has had the signature
}

func (u *unwrapper) Write(p []byte) (int, error) {
	chunks := p
	if !u.started {
		chunks, u.started = p[len(signature):], true
	}
	for len(chunks) > 0 {
		end := chunkHead + int(binary.BigEndian.Uint32(chunks))
		if string(chunks[4:chunkHead]) == "IDAT" {
			if _, err := u.out.Write(chunks[chunkHead:end]); err != nil {
				return 0, err
			}
		}
		chunks = chunks[end+chunkTail:]
	}
	return len(p), nil
}
