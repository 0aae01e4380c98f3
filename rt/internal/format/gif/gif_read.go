package gif

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// GIF is read as browsers read it. The canvas grows to hold the first frame,
// and stray bytes, surplus pixels and a missing end code or trailer do no harm.

// A gifFrame is a frame whose pixels are still compressed.
type gifFrame struct {
	box         image.Rectangle
	colours     []byte // red, green and blue
	transparent int    // an index, or -1
	interlaced  bool
	rest        []byte // the file from the size of its codes onwards
}

func gifPoint(b []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(b)), int(binary.LittleEndian.Uint16(b[2:])))
}

// gifColours cuts off the colour table that flags announce, if they do.
func gifColours(data []byte, flags byte) (table, rest []byte) {
	size := min(int(flags>>7)*3<<(flags&7+1), len(data))
	return data[:size], data[size:]
}

// gifBlocks passes each of a chain of blocks to visit, and returns what follows.
func gifBlocks(data []byte, visit func([]byte)) []byte {
	for len(data) > 0 && data[0] != 0 {
		end := min(1+int(data[0]), len(data))
		visit(data[1:end])
		data = data[end:]
	}
	return data[min(1, len(data)):]
}

// gifFrames returns up to limit frames, and at least one unless it fails.
func gifFrames(data []byte, limit int) (frames []gifFrame, err error) {
	const screenEnd, descriptorSize = 13, 10
	if len(data) < screenEnd {
		return nil, format.ErrTruncated
	}
	global, data := gifColours(data[screenEnd:], data[10])
	transparent, skip := -1, func([]byte) {}
	for len(data) > descriptorSize && data[0] != ';' {
		switch data[0] {
		case '!':
			if data[1] == 0xf9 && data[2] >= 4 {
				if transparent = -1; data[3]&1 != 0 {
					transparent = int(data[6])
				}
			}
			data = gifBlocks(data[2:], skip)
		case ',':
			corner, flags := gifPoint(data[1:]), data[descriptorSize-1]
			f := gifFrame{box: image.Rectangle{corner, corner.Add(gifPoint(data[5:]))}, transparent: transparent, interlaced: flags&0x40 != 0}
			if f.colours, f.rest = gifColours(data[descriptorSize:], flags); len(f.colours) == 0 {
				f.colours = global
			}
			if frames = append(frames, f); len(frames) == limit {
				return frames, nil
			}
			data = gifBlocks(f.rest[min(1, len(f.rest)):], skip)
		default:
			data = data[1:]
		}
	}
	switch {
	case len(frames) > 0:
		return frames, nil
	case len(data) > 0 && data[0] == ';':
		return nil, format.Damaged("it holds no picture")
	}
	return nil, format.ErrTruncated
}

func firstGIFFrame(data []byte) (gifFrame, format.Header, error) {
	frames, err := gifFrames(data, 1)
	if err != nil {
		return gifFrame{}, format.Header{}, err
	}
	screen, corner := gifPoint(data[6:]), frames[0].box.Max
	return frames[0], format.Header{Width: max(screen.X, corner.X), Height: max(screen.Y, corner.Y), Depth: 8}, nil
}

func gifHeader(data []byte) (format.Header, error) {
	_, head, err := firstGIFFrame(data)
	return head, err
}

func animatedGIF(data []byte) bool {
	frames, _ := gifFrames(data, 2)
	return len(frames) > 1
}

// decodeGIF returns the first frame, on a canvas that is transparent around it.
func decodeGIF(data []byte) (pixel.Grid, error) {
	frame, head, err := firstGIFFrame(data)
	if err != nil {
		return pixel.Grid{}, err
	}
	if len(frame.rest) == 0 {
		return pixel.Grid{}, format.ErrTruncated
	}
	var codes bytes.Buffer
	gifBlocks(frame.rest[1:], func(block []byte) { codes.Write(block) })
	indices := lzw.NewReader(&codes, lzw.LSB, int(frame.rest[0]))
	defer indices.Close()

	pixels, colours := pixel.NewGrid(head.Width, head.Height), frame.palette()
	if frame.box != image.Rect(0, 0, head.Width, head.Height) {
		for i := range pixels.Pix {
			pixels.Pix[i] = palette.Clear
		}
	}
	passes := []struct{ first, step int }{{0, 1}}
	if frame.interlaced {
		passes = []struct{ first, step int }{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	line := make([]byte, frame.box.Dx())
	for _, pass := range passes {
		for y := frame.box.Min.Y + pass.first; y < frame.box.Max.Y; y += pass.step {
			if _, err := io.ReadFull(indices, line); err != nil {
				return pixel.Grid{}, err
			}
			row := pixels.Row(y)[frame.box.Min.X:]
			for x, index := range line {
				row[x] = colours[index]
			}
		}
	}
	return pixels, nil
}

// palette is black past the end of the frame's table, and black and white without one.
func (f gifFrame) palette() (colours [256]int32) {
	colours[1] = 0xffffff
	for i := range len(f.colours) / 3 {
		c := f.colours[3*i:]
		colours[i] = int32(c[0])<<16 | int32(c[1])<<8 | int32(c[2])
	}
	if f.transparent >= 0 {
		colours[f.transparent] = palette.Clear
	}
	return colours
}
