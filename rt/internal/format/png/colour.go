package png

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// converter returns a function that turns an unfiltered row into colours.
func (d *decoder) converter() func(dst []int32, src []byte) {
	switch {
	case d.channels == 1 && d.depth <= 8:
		return d.tableConverter()
	case d.colourType == rgba && d.depth == 8:
		return readRGBA
	case d.colourType == rgb && d.depth == 8 && d.transparency == nil:
		return func(dst []int32, src []byte) {
			for x := range dst {
				s := src[3*x : 3*x+3]
				dst[x] = pack(s[0], s[1], s[2], 255)
			}
		}
	}
	size, key := d.channels*d.depth/8, d.colourKey()
	return func(dst []int32, src []byte) {
		for x := range dst {
			samples := src[x*size:][:size]
			if dst[x] = d.colour(samples); key != nil && bytes.Equal(samples, key) {
				dst[x] |= pixel.Clear
			}
		}
	}
}

// colourKey returns the bytes of the one pixel that is transparent, or nil.
func (d *decoder) colourKey() []byte {
	key := d.transparency
	switch {
	case d.colourType != grey && d.colourType != rgb || len(key) != 2*d.channels:
		return nil
	case d.depth == 16:
		return key
	case d.colourType == grey:
		return key[1:]
	}
	return []byte{key[1], key[3], key[5]}
}

// colour converts the samples of a pixel, which have 8 or 16 bits.
func (l layout) colour(samples []byte) int32 {
	v := [4]byte{1: 255, 3: 255}
	for i := range l.channels {
		if l.depth == 8 {
			v[i] = samples[i]
		} else {
			v[i] = byte((uint32(samples[2*i])<<8 + uint32(samples[2*i+1]) + 128) / 257)
		}
	}
	if l.channels < 3 {
		return pack(v[0], v[0], v[0], v[1])
	}
	return pack(v[0], v[1], v[2], v[3])
}

// table returns the colour of each index or grey level. An index past the palette is black.
func (d *decoder) table() (colours [256]int32) {
	if d.colourType == grey {
		top := 1<<d.depth - 1
		for level := range top + 1 {
			colours[level] = int32(level*255/top) * 0x010101
		}
		if key := d.colourKey(); key != nil {
			colours[int(key[0])&top] |= pixel.Clear
		}
		return colours
	}
	for i := range min(len(d.palette)/3, len(colours)) {
		colours[i] = pack(d.palette[3*i], d.palette[3*i+1], d.palette[3*i+2], 255)
	}
	for i := range min(len(d.transparency), len(colours)) {
		colours[i] |= int32(^d.transparency[i]) << 24
	}
	return colours
}

func (d *decoder) tableConverter() func(dst []int32, src []byte) {
	colours, depth := d.table(), uint(d.depth)
	return func(dst []int32, src []byte) {
		for x := range dst {
			at := uint(x) * depth
			dst[x] = colours[src[at>>3]<<(at&7)>>((8-depth)&7)]
		}
	}
}

func readRGBA(dst []int32, src []byte) {
	for x := range dst {
		p := src[4*x : 4*x+4]
		dst[x] = pack(p[0], p[1], p[2], p[3])
	}
}

func pack(r, g, b, a byte) int32 {
	return int32(^a)<<24 | int32(r)<<16 | int32(g)<<8 | int32(b)
}
