package gif

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// xmpName is the first block of the application extension that holds XMP.
const xmpName = "\x0bXMP DataXMP"

// xmpTrailer follows a packet, which is not cut into blocks. A reader that takes the
// packet's bytes for sizes lands somewhere in it, and from there on the chain's end.
func xmpTrailer() []byte {
	trailer := []byte{1}
	for size := 255; size >= 0; size-- {
		trailer = append(trailer, byte(size))
	}
	return trailer
}

// readExtension takes in a comment, XMP or a loop count, and steps over any other.
func (s *scanner) readExtension(label byte) {
	name, _ := s.in.Peek(len(xmpName))
	switch m := s.metadata; {
	case m != nil && label == commentLabel:
		text, _ := io.ReadAll(s)
		if text = bytes.TrimRight(text, "\x00"); len(text) > 0 {
			m.Comments = append(m.Comments, string(text))
		}
	case m != nil && label == applicationLabel && string(name) == xmpName && m.XMP == nil:
		s.skip(len(xmpName))
		m.XMP = s.readXMP()
		return
	case label == applicationLabel && (string(name) == "\x0bNETSCAPE2.0" || string(name) == "\x0bANIMEXTS1.0"):
		s.skip(len(name))
		s.takeLoop()
	}
	s.skipBlocks()
}

// takeLoop looks at a block that may say how often to repeat, after playing once.
func (s *scanner) takeLoop() {
	if block, _ := s.in.Peek(4); len(block) == 4 && block[0] >= 3 && block[1]&7 == 1 && !s.loops {
		if s.loops, s.plays = true, int(binary.LittleEndian.Uint16(block[2:])); s.plays > 0 {
			s.plays++
		}
	}
}

// readXMP also takes a packet that has been cut into blocks like any other data.
func (s *scanner) readXMP() []byte {
	var whole, joined []byte
	for size, _ := s.in.ReadByte(); size > 0; size, _ = s.in.ReadByte() {
		block, _ := s.in.Peek(int(size))
		whole, joined = append(append(whole, size), block...), append(joined, block...)
		s.skip(len(block))
	}
	if end := bytes.LastIndex(whole, xmpTrailer()[:4]); end >= 0 {
		return whole[:end]
	}
	return joined
}

// appendMetadata appends the extensions for what a GIF file can hold.
func appendMetadata(out []byte, m metadata.Metadata) []byte {
	m = m.WithoutIPTC().WithoutTexts()
	for _, comment := range m.Comments {
		if comment == "" {
			continue
		}
		out = append(out, extension, commentLabel)
		for block := range slices.Chunk([]byte(comment), 255) {
			out = append(append(out, byte(len(block))), block...)
		}
		out = append(out, 0)
	}
	// A zero would end the chain, and XML in UTF-8 has none.
	if packet := bytes.TrimRight(m.XMP, "\x00"); len(packet) > 0 && !bytes.Contains(packet, []byte{0}) {
		out = slices.Concat(out, []byte{extension, applicationLabel}, []byte(xmpName), packet, xmpTrailer(), []byte{0})
	}
	return out
}
