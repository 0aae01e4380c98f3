package png

import "bytes"

const fullyTransparent = -1 << 24

// converter returns a function that turns an unfiltered row into colours.
func (p pngParts) converter() func(dst []int32, src []byte) {
	switch {
	case p.channels == 1 && p.depth <= 8:
		return p.tableConverter()
	case p.colourType == pngRGBA && p.depth == 8:
		return readRGBA
	case p.colourType == pngRGB && p.depth == 8 && p.transparency == nil:
		return func(dst []int32, src []byte) {
			for x := range dst {
				s := src[3*x : 3*x+3]
				dst[x] = pack(s[0], s[1], s[2], 255)
			}
		}
	}
	size, key := p.channels*p.depth/8, p.colourKey()
	return func(dst []int32, src []byte) {
		for x := range dst {
			samples := src[x*size:][:size]
			if dst[x] = p.colour(samples); key != nil && bytes.Equal(samples, key) {
				dst[x] |= fullyTransparent
			}
		}
	}
}

// colourKey returns the bytes of the one pixel that is transparent, or nil.
func (p pngParts) colourKey() []byte {
	key := p.transparency
	switch {
	case p.colourType != pngGrey && p.colourType != pngRGB || len(key) != 2*p.channels:
		return nil
	case p.depth == 16:
		return key
	case p.colourType == pngGrey:
		return key[1:]
	}
	return []byte{key[1], key[3], key[5]}
}

// colour converts the samples of a pixel, which have 8 or 16 bits.
func (l pngLayout) colour(samples []byte) int32 {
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
func (p pngParts) table() (colours [256]int32) {
	if p.colourType == pngGrey {
		top := 1<<p.depth - 1
		for level := range top + 1 {
			colours[level] = int32(level*255/top) * 0x010101
		}
		if key := p.colourKey(); key != nil {
			colours[int(key[0])&top] |= fullyTransparent
		}
		return colours
	}
	for i := range min(len(p.palette)/3, len(colours)) {
		colours[i] = pack(p.palette[3*i], p.palette[3*i+1], p.palette[3*i+2], 255)
	}
	for i := range min(len(p.transparency), len(colours)) {
		colours[i] |= int32(^p.transparency[i]) << 24
	}
	return colours
}

func (p pngParts) tableConverter() func(dst []int32, src []byte) {
	colours, depth := p.table(), uint(p.depth)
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
