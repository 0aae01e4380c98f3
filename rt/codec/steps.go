package codec

import (
	"image"
	"io"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// This file has the steps of Load and Save, for a caller that handles the files itself.

// A Header is what a file says about its picture, upright.
type Header struct {
	Format        option.Format
	Width, Height int
	Depth         int // bits for each pixel
}

// Inspect returns a file's header, and reads little else.
func Inspect(file *io.SectionReader) (Header, error) {
	s, err := open("", format.OnDisk(file, file.Size()))
	if err != nil {
		return Header{}, err
	}
	size := s.orientation().Size(image.Pt(s.Width, s.Height))
	return Header{s.format, size.X, size.Y, s.Depth}, nil
}

// Animated reports whether a file has more frames or pages than the one that is loaded.
func Animated(data []byte) bool {
	s, err := open("", format.InMemory(data))
	return err == nil && s.decoder.Frames(2) > 1
}

// Decode is Load for a file's content. Its faults and warnings call the file name.
func Decode(env *rt.Env, name string, data []byte) *raster.Image {
	return DecodeFile(env, name, format.InMemory(data), new(place.Place))
}

// Encode returns the content that Save would write.
func Encode(img *raster.Image, name option.Format, quality int32) ([]byte, error) {
	var file format.Buffer
	err := EncodeTo(&file, img, name, quality, nil)
	return file.Bytes, err
}

// EncodeTo is Encode for a file of any size. It names the fields that it has to drop.
func EncodeTo(sink format.Sink, img *raster.Image, name option.Format, quality int32, dropped func(what string)) error {
	options := withMetadata(img, quality)
	options.Dropped = dropped
	return encoder(nil, img, name, options)(sink)
}

// DroppedWarning is the pattern for a path and such a field.
const DroppedWarning = "%q lacks %s, which does not fit its format"

// Relabel copies a JPEG file's picture as it is coded, with the metadata of an image
// that was loaded from it. It names the fields that it has to drop.
func Relabel(sink format.Sink, file format.File, m metadata.Metadata, dropped func(what string)) error {
	s, err := open("", file)
	if err != nil {
		return err
	}
	m = m.AsStored(s.Metadata, s.Width, s.Height)
	return format.Linked[option.JPEG].Relabel(sink, file, format.Options{Metadata: m, Dropped: dropped})
}
