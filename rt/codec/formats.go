package codec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A format is one kind of image file.
type format struct {
	name      option.Format
	recognise func(data []byte) bool
	// header must be quick, and allocate nothing by the picture's size.
	header func(data []byte) (header, error)
	// skim returns the parts of a file that header needs. It is nil if they come first.
	skim func(file *io.SectionReader) []byte
	// animated reports whether a file has more frames or pages than the first.
	// It is nil if none can.
	animated func(data []byte) bool
	decode   func(data []byte) (resample.Picture, error)
	encode   func(w io.Writer, pixels pixel.Grid, quality int, metadata bitmap.Metadata) error
}

// A header is what a file says about its picture as it is stored.
type header struct {
	width, height int
	depth         int    // bits for each pixel
	grey          bool   // it has one channel of colour, and no palette
	profile       []byte // ICC; it may be part of the file's data
	metadata      bitmap.Metadata
}

// formats are those that are linked in. Each has a link_*.go file that
// registers it, unless a build tag such as imagen_no_gif leaves that out.
var formats []format

func register(f format) { formats = append(formats, f) }

func startsWith(magic string) func([]byte) bool {
	return func(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }
}

func formatNamed(name option.Format) (format, error) {
	for _, f := range formats {
		if f.name == name {
			return f, nil
		}
	}
	return format{}, leftOut(name)
}

func leftOut(name option.Format) error {
	return fmt.Errorf("this program was built without the %s format: add %s to --formats", name, strings.ToLower(string(name)))
}

func formatOfContent(data []byte) (format, error) {
	if len(data) == 0 {
		return format{}, errors.New("it is empty")
	}
	for _, f := range formats {
		if f.recognise(data) {
			return f, nil
		}
	}
	if name := optionalFormat(data); name != "" {
		if _, err := formatNamed(name); err != nil {
			return format{}, err
		}
	}
	var names []string
	for _, name := range []option.Format{option.JPEG, option.PNG, option.GIF, option.WebP, option.BMP, option.TIFF} {
		if _, err := formatNamed(name); err == nil {
			names = append(names, string(name))
		}
	}
	if name := foreignFormat(data); name != "" {
		return format{}, fmt.Errorf("%s files are not supported: convert it to another format (%s)", name, strings.Join(names, ", "))
	}
	return format{}, fmt.Errorf("it is not an image in a recognised format (%s)", strings.Join(names, ", "))
}
