package jpegdec

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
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

// tables are the settings that may change from one scan to the next.
type tables struct {
	quantise        [4]*[64]int16 // in zigzag order
	huffman         [2][4]*code   // for DC and for AC
	restartInterval int           // in MCUs, or 0
}

// define takes in a segment if it is one that sets tables.
func (t *tables) define(s Segment) error {
	switch s.Marker {
	case markerQuantise:
		return t.defineQuantisers(s.Body)
	case markerHuffman:
		return t.defineCodes(bytes.Clone(s.Body))
	case markerInterval:
		if len(s.Body) < 2 {
			return format.Damaged("bad restart interval")
		}
		t.restartInterval = int(binary.BigEndian.Uint16(s.Body))
	}
	return nil
}

// code returns a Huffman code that a scan names.
func (t *tables) code(class int, id byte) (*code, error) {
	if id > 3 || t.huffman[class][id] == nil {
		return nil, format.Damaged("missing Huffman table")
	}
	c, room := t.huffman[class][id], 1
	for _, count := range c.counts {
		if room = 2*room - int(count); room < 0 {
			return nil, format.Damaged("bad Huffman table")
		}
	}
	return c, nil
}

func (t *tables) defineQuantisers(body []byte) error {
	for len(body) > 0 {
		width, id := int(body[0]>>4)+1, body[0]&15
		if width > 2 || id > 3 || len(body) <= 64*width {
			return format.Damaged("bad quantisation table")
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
		c := &code{counts: body[1:][:maxCodeBits]}
		body = body[1+maxCodeBits:]
		total := 0
		for _, n := range c.counts {
			total += int(n)
		}
		if class > 1 || id > 3 || total > min(256, len(body)) {
			return format.Damaged("bad Huffman table")
		}
		c.symbols, body = body[:total], body[total:]
		t.huffman[class][id] = c
	}
	return nil
}
