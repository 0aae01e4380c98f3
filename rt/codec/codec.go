// Package codec reads and writes image files.
package codec

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// Load returns the picture in a file, or on standard input for "-", upright.
// It reads the header now and decodes the pixels when they are first needed.
func Load(env *rt.Env, path string) *raster.Image {
	data, err := env.ReadFile(path)
	check(err)
	name := strconv.Quote(path)
	if path == "-" {
		name = "standard input"
	}
	return Decode(env, name, data)
}

// Save writes an image to a file, in the format that its extension names.
func Save(env *rt.Env, img *raster.Image, path string, quality int32) {
	metadata := currentMetadata(img)
	format, err := option.FormatOf(path)
	check(err)
	check(env.WriteFile(path, encoder(img, format, quality, metadata)))
}

// currentMetadata returns an image's metadata, brought up to date with its pixels.
func currentMetadata(img *raster.Image) bitmap.Metadata {
	metadata := bitmap.MetadataOf(img)
	metadata.EXIF = exif.Refresh(metadata.EXIF, int(img.Width()), int(img.Height()))
	return metadata
}

// Output writes an image to standard output, without metadata.
func Output(env *rt.Env, img *raster.Image, format string, quality int32) {
	metadata := bitmap.Metadata{Depth: bitmap.MetadataOf(img).Depth}
	chosen, err := option.ParseFormat(format)
	check(err)
	var file bytes.Buffer
	if err = encoder(img, chosen, quality, metadata)(&file); err == nil {
		err = env.WriteMedia("image/"+strings.ToLower(string(chosen)), file.Bytes())
	}
	if err != nil {
		check(fmt.Errorf("cannot write to standard output: %w", err))
	}
}

// encoder raises the faults that are not the destination's, and returns a
// function that writes the file.
func encoder(img *raster.Image, name option.Format, quality int32, metadata bitmap.Metadata) func(io.Writer) error {
	if quality < 1 || quality > 100 {
		fault.Raise("the quality must be from 1 to 100, not %d", quality)
	}
	format, err := formatNamed(name)
	check(err)
	pixels := bitmap.Read(img)
	pixels.Opaque = bitmap.Opaque(img)
	return func(w io.Writer) error { return format.encode(w, pixels, int(quality), metadata) }
}

func check(err error) {
	if err != nil {
		fault.Raise("%w", err)
	}
}
