package jpegdec

import (
	"encoding/binary"
	"iter"
)

const (
	markerBaseline    = 0xc0
	markerProgressive = 0xc2
	markerLossless    = 0xc3
	markerHuffman     = 0xc4
	markerRestart     = 0xd0 // the first of eight
	markerStart       = 0xd8
	markerEnd         = 0xd9
	markerScan        = 0xda
	markerQuantise    = 0xdb
	markerInterval    = 0xdd
	markerHierarchy   = 0xde
	markerJFIF        = 0xe0
	markerAdobe       = 0xee
	markerJPEGLS      = 0xf7
)

// A Segment is a marker and the bytes that belong to it.
type Segment struct {
	Marker byte
	Body   []byte
}

func (s Segment) startsFrame() bool {
	return s.Marker&0xf0 == markerBaseline && s.Marker != markerHuffman ||
		s.Marker == markerHierarchy || s.Marker == markerJPEGLS
}

// Segments yields the whole segments before the first scan.
func Segments(data []byte) iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		for {
			s, rest, err := nextSegment(data)
			if err != nil || s.Marker == markerScan || s.Marker == markerEnd || !yield(s) {
				return
			}
			data = rest
		}
	}
}

// nextSegment passes over padding, stray bytes and markers that say nothing.
func nextSegment(data []byte) (s Segment, rest []byte, err error) {
	for ; len(data) >= 2; data = data[1:] {
		marker := data[1]
		switch {
		case data[0] != 0xff, marker == 0xff, marker < markerBaseline, markerRestart <= marker && marker <= markerStart:
			continue
		case marker == markerEnd:
			return Segment{Marker: marker}, data[2:], nil
		case len(data) < 4:
			return s, nil, errTruncated
		}
		end := 2 + max(int(binary.BigEndian.Uint16(data[2:])), 2)
		if end > len(data) {
			break
		}
		return Segment{marker, data[4:end]}, data[end:], nil
	}
	return s, nil, errTruncated
}

// tables are the settings that may change from one scan to the next.
type tables struct {
	quantise        [4]*[64]int16 // in zigzag order
	huffman         [2][4]code    // for DC and for AC
	restartInterval int           // in MCUs, or 0
}

// define takes in a segment if it is one that sets tables.
func (t *tables) define(s Segment) error {
	switch s.Marker {
	case markerQuantise:
		return t.defineQuantisers(s.Body)
	case markerHuffman:
		return t.defineCodes(s.Body)
	case markerInterval:
		if len(s.Body) < 2 {
			return damaged("bad restart interval")
		}
		t.restartInterval = int(binary.BigEndian.Uint16(s.Body))
	}
	return nil
}

func (t *tables) defineQuantisers(body []byte) error {
	for len(body) > 0 {
		width, id := int(body[0]>>4)+1, body[0]&15
		if width > 2 || id > 3 || len(body) <= 64*width {
			return damaged("bad quantisation table")
		}
		steps := new([64]int16)
		for i, b := range body[1:][:64*width] {
			steps[i/width] = steps[i/width]<<8 | int16(b)
		}
		t.quantise[id], body = steps, body[1+64*width:]
	}
	return nil
}

func (t *tables) defineCodes(body []byte) error {
	for len(body) > maxCodeBits {
		class, id := body[0]>>4, body[0]&15
		c := code{counts: body[1:][:maxCodeBits]}
		body = body[1+maxCodeBits:]
		total := 0
		for _, n := range c.counts {
			total += int(n)
		}
		if class > 1 || id > 3 || total > min(256, len(body)) {
			return damaged("bad Huffman table")
		}
		c.symbols, body = body[:total], body[total:]
		t.huffman[class][id] = c
	}
	return nil
}
