package codec

import (
	"errors"
	"fmt"
	"image/jpeg"
	"image/png"
	"io"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A source is a file whose header has been read.
type source struct {
	name        string // as messages show it
	orientation bitmap.Orientation
	profile     icc.Profile
	warning     string                           // why the colours may be wrong, if they may
	decode      func() (resample.Picture, error) // does its work once
}

// readHeader returns the format and the header of a file that can be loaded.
func readHeader(data []byte) (format, header, error) {
	format, err := formatOfContent(data)
	if err != nil {
		return format, header{}, err
	}
	head, err := format.header(data)
	if format.name == option.JPEG {
		head.grey = head.depth == 8 // one component
	}
	tooLarge := bitmap.CheckSize(int64(head.width), int64(head.height))
	// A size past the limit says more than whatever else is wrong with a header.
	if tooLarge != nil && (err == nil || min(head.width, head.height) > 0) {
		return format, head, tooLarge
	}
	if err != nil {
		return format, head, explain(format.name, err)
	}
	return format, head, nil
}

func (h header) orientation() bitmap.Orientation {
	return bitmap.Orientation(exif.Orientation(h.metadata.EXIF))
}

// open returns a lazy image of a file's content.
func open(name string, data []byte) (*bitmap.Image, error) {
	s := &source{name: name}
	format, head, err := readHeader(data)
	if err != nil {
		return nil, s.blame(err)
	}
	s.orientation = head.orientation()
	s.decode = sync.OnceValues(func() (resample.Picture, error) {
		picture, err := format.decode(data)
		if err != nil {
			return nil, s.blame(explain(format.name, err))
		}
		return picture, nil
	})
	s.takeProfile(&head)
	width, height := s.orientation.Size(head.width, head.height)
	return bitmap.NewLazy(width, height, s, head.metadata), nil
}

func (s *source) Pixels() pixel.Grid {
	picture, toSRGB := s.colours(s.picture(0, 0, option.Nearest))
	pixels := s.orientation.Upright(picture.Expand())
	if kept, ok := picture.(pixel.Grid); ok && &kept.Pix[0] == &pixels.Pix[0] {
		// The caller may write to them, and copies of the image share this source.
		pixels = pixels.Clone()
	}
	return toSRGB(pixels)
}

// Resized resamples first, so that a shrink has few pixels to turn and convert.
func (s *source) Resized(width, height int, filter option.Filter) pixel.Grid {
	if filter == option.Nearest {
		// Which of two equally near pixels wins must not depend on the orientation.
		return resample.Resize(s.Pixels(), width, height, filter)
	}
	width, height = s.orientation.Size(width, height)
	picture, toSRGB := s.colours(s.picture(width, height, filter))
	return toSRGB(s.orientation.Upright(resample.Resize(picture, width, height, filter)))
}

// picture decodes the file in the detail that a resize needs, which for Nearest is all of it.
func (s *source) picture(width, height int, filter option.Filter) resample.Picture {
	picture, err := s.decode()
	check(err)
	if picture, err = resample.Settle(picture, width, height, filter); err != nil {
		check(s.blame(explain(option.JPEG, err))) // no other format defers its work
	}
	return picture
}

func (s *source) blame(err error) error {
	return &fault.Unreadable{Name: s.name, Err: err}
}

// explain puts a decoder's error in a user's terms.
func explain(name option.Format, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s file is truncated", name)
	}
	detail := err.Error()
	switch err := err.(type) {
	case jpeg.UnsupportedError:
		return unsupported(name, string(err))
	case png.UnsupportedError:
		return unsupported(name, string(err))
	case jpeg.FormatError:
		detail = string(err)
	case png.FormatError:
		detail = string(err)
	}
	return fmt.Errorf("the %s file is damaged or truncated (%s)", name, detail)
}

func unsupported(name option.Format, feature string) error {
	return fmt.Errorf("the %s file uses a feature that is not supported (%s)", name, feature)
}
