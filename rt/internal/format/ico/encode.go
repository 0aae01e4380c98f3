package ico

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/png"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

func encode(sink format.Sink, src *stream.Source, options format.Options) error {
	return encodeBy(png.Format.Encode, sink, []format.Frame{format.Still(src, options)}, options)
}

type tuned struct{}

// EncodeTuned implements format.TunedEncoder.
func (tuned) EncodeTuned(sink format.Sink, src *stream.Source, options format.Options) error {
	return EncodeFrames(sink, []format.Frame{format.Still(src, options)}, options)
}

// EncodeFrames is the format.FramesEncoder, which writes an entry for each frame.
func EncodeFrames(sink format.Sink, frames []format.Frame, options format.Options) error {
	return encodeBy(png.Format.Tuned.EncodeTuned, sink, frames, options)
}

// encodeBy makes each entry a PNG file with alpha, which is the only kind that Windows is sure to read.
func encodeBy(encode func(format.Sink, *stream.Source, format.Options) error, sink format.Sink, frames []format.Frame, options format.Options) (err error) {
	const icon, planes, depth = 1, 1, 32
	if len(frames) > maxEntries {
		return fmt.Errorf("an ICO file can hold at most %d pictures, not %d", maxEntries, len(frames))
	}
	for _, f := range frames {
		if max(f.Width, f.Height) > maxSide {
			return fmt.Errorf("an ICO file cannot be %d by %d pixels: a side can be at most %d, so shrink it first, as with Thumbnail(img, %[3]d, %[3]d)",
				f.Width, f.Height, maxSide)
		}
	}
	options.Metadata, options.Progressive = metadata.Metadata{Depth: depth}, false
	directory := []byte{0, 0, icon, 0, byte(len(frames)), 0}
	at := headSize + len(frames)*entrySize
	if _, err := sink.Write(make([]byte, at)); err != nil {
		return err
	}
	for _, f := range frames {
		var content format.Buffer
		if f.Use(func(src *stream.Source) { err = encode(&content, src, options) }); err == nil {
			_, err = sink.Write(content.Bytes)
		}
		if err != nil {
			return err
		}
		directory = append(directory, byte(f.Width), byte(f.Height), 0, 0, planes, 0, depth, 0)
		directory = le.AppendUint32(le.AppendUint32(directory, uint32(len(content.Bytes))), uint32(at))
		at += len(content.Bytes)
	}
	_, err = sink.WriteAt(directory, 0)
	return err
}
