package vp8lenc

import (
	"encoding/binary"
	"io"
)

// A bitWriter fills bytes from their lowest bit.
type bitWriter struct {
	out     []byte
	pending uint64
	count   uint // of pending bits, under 32
}

// put writes up to 32 bits.
func (w *bitWriter) put(value uint32, n uint) {
	w.pending |= uint64(value) << (w.count & 63)
	if w.count += n; w.count >= 32 {
		w.out = binary.LittleEndian.AppendUint32(w.out, uint32(w.pending))
		w.pending, w.count = w.pending>>32, w.count-32
	}
}

func (w *bitWriter) size() int { return 8*len(w.out) + int(w.count) }

// join writes all that another has written.
func (w *bitWriter) join(other *bitWriter) {
	for rest := other.out; len(rest) >= 4; rest = rest[4:] {
		w.put(binary.LittleEndian.Uint32(rest), 32)
	}
	w.put(uint32(other.pending), other.count)
}

// A Stream is a coded picture, in pieces that need not end with a byte.
type Stream struct {
	Alpha         bool // some pixel is not opaque
	width, height int
	pieces        []*bitWriter
}

// Header returns what goes before the stream, unless it is the alpha of a lossy picture.
func (s Stream) Header() []byte {
	fields := uint32(s.width-1) | uint32(s.height-1)<<14
	if s.Alpha {
		fields |= 1 << 28
	}
	return binary.LittleEndian.AppendUint32([]byte{0x2f}, fields)
}

// Size returns the number of bytes.
func (s Stream) Size() int {
	bits := 7
	for _, piece := range s.pieces {
		bits += piece.size()
	}
	return bits / 8
}

// Write joins the pieces.
func (s Stream) Write(dst io.Writer) error {
	var w bitWriter
	for _, piece := range s.pieces {
		w.join(piece)
		if _, err := dst.Write(w.out); err != nil {
			return err
		}
		w.out = w.out[:0]
	}
	_, err := dst.Write(binary.LittleEndian.AppendUint32(nil, uint32(w.pending))[:(w.count+7)/8])
	return err
}
