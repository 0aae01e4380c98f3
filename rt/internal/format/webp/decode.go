package webp

import (
	"bytes"
	"errors"
	"image"
	"io"

	"golang.org/x/image/vp8"
	"golang.org/x/image/vp8l"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

type decoder struct{ outline }

func open(file format.File) (format.Header, format.Decoder, error) {
	o, err := parse(file)
	head := format.Header{Width: o.width, Height: o.height, Depth: 24, Profile: o.profile}
	head.Metadata.EXIF = o.exif
	if o.alpha {
		head.Depth = 32
	}
	return head, &decoder{o}, err
}

func (f *decoder) Frames(most int) int { return min(max(f.frames, 1), most) }

func (f *decoder) Decode(*job.Job, format.Request) (pixel.Planes, error) {
	grid, err := f.whole()
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = format.ErrTruncated
	} else if err != nil {
		err = format.Damaged(err.Error())
	}
	return grid.Planes(), err
}

// whole returns the first frame, on a canvas that is transparent around it.
func (f *decoder) whole() (pixel.Grid, error) {
	if f.truncated {
		return pixel.Grid{}, io.ErrUnexpectedEOF
	}
	width, height := f.first.width, f.first.height
	if width == 0 {
		return pixel.Grid{}, errNoPicture
	}
	fills := width == f.width && height == f.height
	if f.first.left+width > f.width || f.first.top+height > f.height || !fills && f.frames == 0 {
		return pixel.Grid{}, errors.New("its picture does not fit its canvas")
	}
	pixels, err := f.first.decode()
	if err != nil || fills {
		return pixels, err
	}
	canvas := pixel.NewGrid(f.width, f.height)
	for i := range canvas.Pix {
		canvas.Pix[i] = -1 << 24
	}
	for y := range height {
		copy(canvas.Row(f.first.top + y)[f.first.left:], pixels.Row(y))
	}
	return canvas, nil
}

func (f *frame) decode() (pixel.Grid, error) {
	data, err := f.picture.Bytes(nil, nil)
	if err != nil {
		return pixel.Grid{}, err
	}
	if f.lossless() {
		return decodeLossless(data)
	}
	decoder := vp8.NewDecoder()
	decoder.Init(bytes.NewReader(data), len(data))
	if _, err := decoder.DecodeFrameHeader(); err != nil {
		return pixel.Grid{}, err
	}
	planes, err := decoder.DecodeFrame()
	if err != nil {
		return pixel.Grid{}, err
	}
	pixels := fromYCbCr(planes)
	if pixels.Opaque = f.alpha.Name == ""; pixels.Opaque {
		return pixels, nil
	}
	if data, err = f.alpha.Bytes(nil, nil); err != nil {
		return pixel.Grid{}, err
	}
	return pixels, addAlpha(pixels, data)
}

func decodeLossless(stream []byte) (pixel.Grid, error) {
	decoded, err := vp8l.Decode(bytes.NewReader(stream))
	if err != nil {
		return pixel.Grid{}, err
	}
	src := decoded.(*image.NRGBA)
	pixels := pixel.NewGrid(src.Rect.Dx(), src.Rect.Dy())
	var all int32
	for i := range pixels.Pix {
		c := src.Pix[4*i:][:4]
		pixels.Pix[i] = int32(^c[3])<<24 | int32(c[0])<<16 | int32(c[1])<<8 | int32(c[2])
		all |= pixels.Pix[i]
	}
	pixels.Opaque = all>>24 == 0
	return pixels, nil
}

// addAlpha applies an ALPH chunk to opaque pixels.
func addAlpha(pixels pixel.Grid, chunk []byte) error {
	if len(chunk) == 0 || chunk[0]&3 > 1 {
		return errors.New("its alpha is stored in an unknown way")
	}
	alpha := make([]byte, len(pixels.Pix))
	if compressed := chunk[0]&3 == 1; compressed {
		green, err := decodeLossless(append(losslessHeader(pixels.Width, pixels.Height, false), chunk[1:]...))
		if err != nil {
			return err
		}
		for i, c := range green.Pix {
			alpha[i] = byte(c >> 8)
		}
	} else if copy(alpha, chunk[1:]) < len(alpha) {
		return io.ErrUnexpectedEOF
	}
	unfilter(alpha, pixels.Width, chunk[0]>>2&3)
	for i, a := range alpha {
		pixels.Pix[i] |= int32(^a) << 24
	}
	return nil
}

func unfilter(alpha []byte, width int, filter byte) {
	const none, horizontal, vertical = 0, 1, 2
	for i := 1; filter != none && i < len(alpha); i++ {
		switch {
		case i >= width && (filter == vertical || i%width == 0):
			alpha[i] += alpha[i-width]
		case i < width || filter == horizontal:
			alpha[i] += alpha[i-1]
		default:
			alpha[i] += byte(clamp(int32(alpha[i-1]) + int32(alpha[i-width]) - int32(alpha[i-width-1])))
		}
	}
}
