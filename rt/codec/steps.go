package codec

import (
	"bytes"
	"io"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// This file has the steps of Load and Save, for a caller that handles the files itself.

// Enough for the header of most files.
const firstRead = 32 << 10

// A Header is what a file says about its picture, upright.
type Header struct {
	Format        option.Format
	Width, Height int
	Depth         int // bits for each pixel
}

// Inspect returns a file's header, and reads little else.
func Inspect(file *io.SectionReader) (Header, error) {
	for size := int64(firstRead); ; size *= 4 {
		data := make([]byte, min(size, file.Size()))
		if n, err := file.ReadAt(data, 0); n < len(data) {
			return Header{}, err
		}
		whole := size >= file.Size()
		format, err := formatOfContent(data)
		if err != nil {
			return Header{}, err
		}
		if !whole && format.skim != nil {
			data, whole = format.skim(file), true
		}
		if _, head, err := readHeader(data); err == nil || whole {
			width, height := head.orientation().Size(head.width, head.height)
			return Header{format.name, width, height, head.depth}, err
		}
	}
}

// Animated reports whether a file has more frames or pages than the one that is loaded.
func Animated(data []byte) bool {
	format, err := formatOfContent(data)
	return err == nil && format.animated != nil && format.animated(data)
}

// Decode is Load for a file's content. Its faults and warnings call the file name.
func Decode(env *rt.Env, name string, data []byte) *raster.Image {
	img, err := open(name, data)
	check(err)
	warnOfProfile(env, img)
	if Animated(data) {
		env.Warn(name + " has several frames or pages; only the first is loaded")
	}
	return img
}

// Encode returns the content that Save would write.
func Encode(img *raster.Image, format option.Format, quality int32) ([]byte, error) {
	var file bytes.Buffer
	err := encoder(img, format, quality, currentMetadata(img))(&file)
	return file.Bytes(), err
}
