package codec

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A cel is a frame as a file stores it: a box of one colour, whose top left pixel is clear.
type cel struct {
	box      image.Rectangle
	colour   int32
	delay    int
	disposal format.Disposal
	replaces bool
}

// gifOfCels has no loop extension for -1 repeats.
func gifOfCels(size image.Point, repeats int, cels ...cel) []byte {
	g := &gif.GIF{LoopCount: repeats, Config: image.Config{Width: size.X, Height: size.Y}}
	for _, c := range cels {
		frame := image.NewPaletted(c.box, color.Palette{color.RGBA{uint8(c.colour >> 16), uint8(c.colour >> 8), uint8(c.colour), 255}, color.RGBA{}})
		frame.Pix[0] = 1
		g.Image, g.Delay, g.Disposal = append(g.Image, frame), append(g.Delay, c.delay/10), append(g.Disposal, byte(c.disposal)+1)
	}
	var out bytes.Buffer
	check(gif.EncodeAll(&out, g))
	return out.Bytes()
}

// apngOfCels takes the first for a default image that is no frame, if it is hidden.
func apngOfCels(size image.Point, plays int, hidden bool, cels ...cel) []byte {
	numbers := func(values ...int) (out []byte) {
		for _, v := range values {
			out = binary.BigEndian.AppendUint32(out, uint32(v))
		}
		return out
	}
	count := len(cels)
	if hidden {
		count--
	}
	out := appendChunk([]byte(pngSignature), "IHDR", append(numbers(size.X, size.Y), 8, 6, 0, 0, 0))
	out = appendChunk(out, "acTL", numbers(count, plays))
	for i, c := range cels {
		if blend := byte(1); i > 0 || !hidden {
			if c.replaces {
				blend = 0
			}
			out = appendChunk(out, "fcTL", append(numbers(0, c.box.Dx(), c.box.Dy(), c.box.Min.X, c.box.Min.Y, c.delay<<16|1000), byte(c.disposal), blend))
		}
		row := append([]byte{0}, bytes.Repeat(numbers(int(c.colour<<8|^c.colour>>24&255)), c.box.Dx())...)
		rows := bytes.Repeat(row, c.box.Dy())
		clear(rows[:5])
		if packed := deflated(rows); i == 0 {
			out = appendChunk(out, "IDAT", packed)
		} else {
			out = appendChunk(appendChunk(out, "fdAT", append(numbers(0), packed[:5]...)), "fdAT", append(numbers(0), packed[5:]...))
		}
	}
	return appendChunk(out, "IEND", nil)
}

func webpOfCels(size image.Point, plays int, cels ...cel) []byte {
	chunk := func(name string, parts ...[]byte) []byte {
		body := slices.Concat(parts...)
		return slices.Concat(binary.LittleEndian.AppendUint32([]byte(name), uint32(len(body))), body, make([]byte, len(body)%2))
	}
	numbers := func(values ...int) (out []byte) {
		for _, v := range values {
			out = append(out, byte(v), byte(v>>8), byte(v>>16))
		}
		return out
	}
	parts := [][]byte{[]byte("WEBP"), chunk("VP8X", []byte{0x12, 0, 0, 0}, numbers(size.X-1, size.Y-1)), chunk("ANIM", []byte{9, 9, 9, 255, byte(plays), 0})}
	for _, c := range cels {
		img, flags := raster.Create(int32(c.box.Dx()), int32(c.box.Dy()), c.colour), byte(c.disposal)
		if img.SetPixel(0, 0, pixel.Clear); c.replaces {
			flags |= 2
		}
		still, err := Encode(img, option.WebP, 100)
		check(err)
		head := numbers(c.box.Min.X/2, c.box.Min.Y/2, c.box.Dx()-1, c.box.Dy()-1, c.delay)
		parts = append(parts, chunk("ANMF", head, []byte{flags}, still[bytes.Index(still, []byte("VP8L")):]))
	}
	return chunk("RIFF", parts...)
}

// tiffOfPages has a grey page for each set of fields, 4 by 2 unless they differ, whose level is its number.
func tiffOfPages(pages ...ifd.Directory) []byte {
	w := ifd.Writer{}
	w.Bytes = w.Head(0)
	link := 4
	for i, own := range pages {
		page := ifd.Directory{}
		for tag, n := range map[ifd.Tag]int{256: 4, 257: 2, 258: 8, 262: 1, 273: len(w.Bytes), 279: 32} {
			page[tag] = ifd.Numbers(ifd.Long, n)
		}
		for tag, field := range own {
			page[tag] = field
		}
		w.Bytes = append(w.Bytes, bytes.Repeat([]byte{byte(i)}, 32)...)
		at := w.Directory(page)
		w.Put(w.Bytes[link:][:4], at)
		link = at + 2 + 12*len(page)
	}
	return w.Bytes
}

func playing(delay, plays int) metadata.Playback {
	return metadata.Playback{Delay: delay, Plays: plays}
}
