package webp

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8enc"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8lenc"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

const maxSide = 1<<14 - 1

// A bitstream is what an encoder has made.
type bitstream interface {
	Size() int
	Write(io.Writer) error
}

// A newChunk is one that is to be written. Its body is some bytes, and then perhaps a bitstream.
type newChunk struct {
	name  string
	start []byte
	rest  bitstream
}

func (c newChunk) size() int {
	if c.rest == nil {
		return len(c.start)
	}
	return len(c.start) + c.rest.Size()
}

// encodeFile is lossless at quality 100. Alpha always is.
func encodeFile(sink format.Sink, src *stream.Source, options format.Options) error {
	if max(src.Width, src.Height) > maxSide {
		return fmt.Errorf("a WebP file cannot be %d by %d pixels: a side can be at most %d", src.Width, src.Height, maxSide)
	}
	chunks, alpha, err := pictureChunks(src, options)
	if err != nil {
		return err
	}
	labels, flags := labelChunks(options.Metadata, src.Width, src.Height)
	if alpha {
		flags |= hasAlpha
	}
	if chunks = append(chunks, labels...); len(chunks) > 1 {
		chunks = append([]newChunk{canvasChunk(flags, src.Width, src.Height)}, chunks...)
	}
	return writeChunks(sink, chunks)
}

// labelChunks returns the chunks for metadata, which come last, and the flags that announce them.
func labelChunks(m metadata.Metadata, width, height int) (chunks []newChunk, flags byte) {
	m = m.WithoutIPTC().WithoutTexts().DensityInEXIF(width, height)
	if len(m.EXIF) > 0 {
		flags, chunks = flags|hasEXIF, append(chunks, newChunk{name: "EXIF", start: m.EXIF})
	}
	if len(m.XMP) > 0 {
		flags, chunks = flags|hasXMP, append(chunks, newChunk{name: "XMP ", start: m.XMP})
	}
	return chunks, flags
}

func canvasChunk(flags byte, width, height int) newChunk {
	body := binary.LittleEndian.AppendUint64([]byte{flags, 0, 0, 0}, uint64(width-1)|uint64(height-1)<<24)
	return newChunk{name: "VP8X", start: body[:canvasHeader]}
}

func pictureChunks(src *stream.Source, options format.Options) (chunks []newChunk, alpha bool, err error) {
	quality, effort := options.Quality, options.EffortOrUsual()
	if quality == 100 {
		coded := vp8lenc.Encode(src, effort)
		return []newChunk{{"VP8L", coded.Header(), coded}}, coded.Alpha, nil
	}
	plane := alphaPlane{src: src}
	coded, err := vp8enc.Encode(src, quality, effort, plane.take)
	if err != nil {
		return nil, false, err
	}
	if plane.transparency != nil {
		const losslessUnfiltered = 1
		chunks = []newChunk{{"ALPH", []byte{losslessUnfiltered}, vp8lenc.Encode(plane.asGreen(), effort)}}
	}
	return append(chunks, newChunk{"VP8 ", nil, coded}), plane.transparency != nil, nil
}

// An alphaPlane keeps what the lossy encoder leaves out. It takes no memory while all is opaque.
type alphaPlane struct {
	src          *stream.Source
	transparency []byte
}

func (p *alphaPlane) take(top int, strip pixel.Grid) {
	if p.src.Opaque || !strip.HasAlpha() {
		return
	}
	if p.transparency == nil {
		p.transparency = job.Make[byte](p.src.Job, p.src.Width*p.src.Height)
	}
	dst := p.transparency[top*strip.Width:][:len(strip.Pix)]
	for i, c := range strip.Pix {
		dst[i] = byte(c >> 24)
	}
}

// asGreen returns the picture in which alpha is stored.
func (p *alphaPlane) asGreen() *stream.Source {
	green := stream.NewSource(p.src.Job, p.src.Width, p.src.Height, func() pixel.Reader {
		rest := p.transparency
		return func(strip pixel.Grid) {
			for i, t := range rest[:len(strip.Pix)] {
				strip.Pix[i] = int32(^t) << 8
			}
			rest = rest[len(strip.Pix):]
		}
	})
	green.Opaque = true
	return green
}

func writeChunks(sink io.Writer, chunks []newChunk) error {
	w := bufio.NewWriterSize(sink, 64<<10) // it keeps the first error
	total := len("WEBP")
	for _, c := range chunks {
		total += riff.ChunkHeader + (c.size()+1)&^1
	}
	w.Write(append(binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(total)), "WEBP"...))
	for _, c := range chunks {
		if err := c.write(w); err != nil {
			return err
		}
	}
	return w.Flush()
}

// write needs a writer that keeps its first error.
func (c newChunk) write(w io.Writer) error {
	w.Write(binary.LittleEndian.AppendUint32([]byte(c.name), uint32(c.size())))
	if w.Write(c.start); c.rest != nil {
		if err := c.rest.Write(w); err != nil {
			return err
		}
	}
	_, err := w.Write(make([]byte, c.size()&1))
	return err
}
