package spill

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/klauspost/compress/huff0"
)

// Pixels are stored in bands, and a band as four planes of differences between
// neighbours. On photos, Huffman coding alone gains more than a search for repeats.
const bandPixels = 128 << 10

// How a plane is coded.
const (
	raw = iota
	constant
	huffman
)

// A plane starts with its coding, and the size of what follows.
const planeHeader = 1 + 4

// PutPixels stores a compressed copy of pix.
func (s *Store) PutPixels(pix []int32) ([]Blob, error) {
	var (
		bands  []Blob
		packed []byte
		coder  = huff0.Scratch{Reuse: huff0.ReusePolicyNone}
		buffer = make([]byte, min(bandPixels, len(pix)))
	)
	for band := range slices.Chunk(pix, bandPixels) {
		packed = packed[:0]
		plane := buffer[:len(band)]
		for shift := 0; shift < 32; shift += 8 {
			var previous byte
			for i, c := range band {
				level := byte(c >> shift)
				plane[i], previous = level-previous, level
			}
			packed = appendPlane(packed, plane, &coder)
		}
		blob, err := s.Put(packed)
		if err != nil {
			return nil, err
		}
		bands = append(bands, blob)
	}
	return bands, nil
}

func appendPlane(packed, plane []byte, coder *huff0.Scratch) []byte {
	coding := byte(huffman)
	body, _, err := huff0.Compress4X(plane, coder)
	if errors.Is(err, huff0.ErrUseRLE) {
		coding, body = constant, plane[:1]
	} else if err != nil {
		coding, body = raw, plane
	}
	return append(binary.LittleEndian.AppendUint32(append(packed, coding), uint32(len(body))), body...)
}

// GetPixels fills pix, which must be all zeros, with what PutPixels stored.
func (s *Store) GetPixels(pix []int32, bands []Blob) error {
	var coder huff0.Scratch
	buffer := make([]byte, min(bandPixels, len(pix)))
	for n, blob := range bands {
		packed, err := s.Get(blob)
		if err != nil {
			return err
		}
		band := pix[n*bandPixels : min((n+1)*bandPixels, len(pix))]
		for shift := 0; shift < 32; shift += 8 {
			end := planeHeader + binary.LittleEndian.Uint32(packed[1:])
			plane, err := decodePlane(buffer[:len(band):len(band)], packed[0], packed[planeHeader:end], &coder)
			if err != nil {
				return err
			}
			var level byte
			for i, difference := range plane {
				level += difference
				band[i] |= int32(level) << shift
			}
			packed = packed[end:]
		}
	}
	return nil
}

func decodePlane(buffer []byte, coding byte, body []byte, coder *huff0.Scratch) ([]byte, error) {
	switch coding {
	case raw:
		return body, nil
	case constant:
		for i := range buffer {
			buffer[i] = body[0]
		}
		return buffer, nil
	}
	table, body, err := huff0.ReadTable(body, coder)
	if err != nil {
		return nil, err
	}
	return table.Decoder().Decompress4X(buffer[:0], body)
}
