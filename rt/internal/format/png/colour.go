package png

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
)

// A converter turns an unfiltered row into colours.
type converter func(dst []int32, src []byte)

func (d *decoder) converter() converter {
	key := d.colourKey()
	switch {
	case d.depth < 8:
		return unpacker[int32](d.table(), d.depth)
	case d.depth == 8 && d.channels == 1 && (d.colourType == indexed || key != nil):
		colours := d.table()
		return func(dst []int32, src []byte) { lookUp(dst, src, colours) }
	case key != nil:
		return keyed(d.direct(), key)
	}
	return d.direct()
}

// leveller returns what turns an unfiltered row of greys into a byte each.
func (d *decoder) leveller() func(dst, src []byte) {
	switch d.depth {
	case 8:
		return func(dst, src []byte) { copy(dst, src) }
	case 16:
		return pngrow.Narrow
	}
	return unpacker[byte](d.table(), d.depth)
}

// direct returns the converter for samples of 8 or 16 bits.
func (l layout) direct() converter {
	if l.depth == 8 {
		return func(dst []int32, src []byte) { pngrow.Colours(dst, src, l.channels) }
	}
	const most = 2048
	narrow := make([]byte, most*l.channels)
	return func(dst []int32, src []byte) {
		for x := 0; x < len(dst); x += most {
			part := dst[x:min(x+most, len(dst))]
			pngrow.Narrow(narrow[:len(part)*l.channels], src[l.rowBytes(x):])
			pngrow.Colours(part, narrow, l.channels)
		}
	}
}

// IsDeep implements format.DeepDecoder.
func (d *decoder) IsDeep() bool { return d.depth == 16 }

// recoloured takes only transparency from convert, and colours from all 16 bits of the samples.
func (l layout) recoloured(convert converter, recolour func([]int32, []uint16)) converter {
	const most = 1024
	samples, size, step := make([]uint16, 3*most), l.pixelBytes(), 2
	if l.channels < 3 {
		step = 0
	}
	return func(dst []int32, src []byte) {
		convert(dst, src)
		for part := range slices.Chunk(dst, most) {
			for x := range part {
				for i := range 3 {
					samples[3*x+i] = binary.BigEndian.Uint16(src[i*step:])
				}
				src = src[size:]
			}
			recolour(part, samples)
		}
	}
}

// keyed makes the pixels that have certain bytes transparent.
func keyed(convert converter, key []byte) converter {
	var colour [1]int32
	convert(colour[:], key)
	return func(dst []int32, src []byte) {
		convert(dst, src)
		for x, c := range dst {
			if c == colour[0] && bytes.HasPrefix(src[x*len(key):], key) {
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

// table returns the colour of each index or grey level. An index past the palette is black.
func (d *decoder) table() *[256]int32 {
	var colours [256]int32
	if d.colourType == grey {
		top := 1<<d.depth - 1
		for level := range top + 1 {
			colours[level] = int32(level*255/top) * 0x010101
		}
		if key := d.colourKey(); key != nil {
			colours[int(key[0])&top] |= pixel.Clear
		}
		return &colours
	}
	pngrow.Colours(colours[:min(len(d.palette)/3, len(colours))], d.palette, 3)
	for i := range min(len(d.transparency), len(colours)) {
		colours[i] |= int32(^d.transparency[i]) << 24
	}
	return &colours
}

// lookUp is unrolled, since a vector's gather is no faster on many processors.
func lookUp(dst []int32, src []byte, colours *[256]int32) {
	x := 0
	for ; x+8 <= len(dst); x += 8 {
		d, s := (*[8]int32)(dst[x:x+8]), (*[8]byte)(src[x:x+8])
		d[0], d[1], d[2], d[3] = colours[s[0]], colours[s[1]], colours[s[2]], colours[s[3]]
		d[4], d[5], d[6], d[7] = colours[s[4]], colours[s[5]], colours[s[6]], colours[s[7]]
	}
	for ; x < len(dst); x++ {
		dst[x] = colours[src[x]]
	}
}

// unpacker returns the converter for several pixels to a byte, which it looks up together.
func unpacker[T byte | int32](colours *[256]int32, depth int) func(dst []T, src []byte) {
	count, groups := 8/depth, new([256][8]T)
	for b := range groups {
		for i := range count {
			groups[b][i] = T(colours[byte(b<<(i*depth))>>(8-depth)])
		}
	}
	return func(dst []T, src []byte) {
		for _, b := range src {
			if len(dst) >= 8 {
				group := groups[b] // a copy, so that the store is not a call
				*(*[8]T)(dst) = group
			} else if copy(dst, groups[b][:count]) < count {
				return
			}
			dst = dst[count:]
		}
	}
}
