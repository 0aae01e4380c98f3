package metadata

import (
	"bytes"
	"encoding/binary"
)

// Photoshop's image resources are the usual wrapping of IPTC.

const (
	resourceMark = "8BIM"

	resourceResolution  = 0x03ed
	resourceCaption     = 0x03f0
	resourceIPTC        = 0x0404
	resourceCopyrighted = 0x040a
	resourceURL         = 0x040b
	resourceDigest      = 0x0425
	resourceFirstPath   = 0x07d0
	resourceLastPath    = 0x0bb6 // the next names the one to clip by, which may no longer fit
)

// TakeResources reads a block of resources, as far as that is sound, and returns the
// density that it gives. It keeps only what a person has entered or drawn. The rest is
// previews, copies of other metadata, and settings for the pixels as they were.
func (m *Metadata) TakeResources(block []byte) (density Density) {
	for len(block) >= 12 {
		head := 6 + even(1+int(block[6])) + 4 // the name has its length before it
		if head > len(block) {
			break
		}
		size := int(binary.BigEndian.Uint32(block[head-4:]))
		if size < 0 || size > len(block)-head {
			break
		}
		switch id, body := binary.BigEndian.Uint16(block[4:]), block[head:head+size]; {
		case !bytes.HasPrefix(block, []byte(resourceMark)):
		case id == resourceIPTC:
			m.IPTC = joinIPTC(m.IPTC, body)
		case id == resourceResolution && size >= 12: // always to the inch, with 16 bits of fraction
			density = Density{float64(binary.BigEndian.Uint32(body)) / 0x10000, float64(binary.BigEndian.Uint32(body[8:])) / 0x10000}
		case id == resourceCaption, id == resourceCopyrighted, id == resourceURL, id == resourceDigest,
			resourceFirstPath <= id && id <= resourceLastPath:
			m.Resources = append(append(m.Resources, block[:head+size]...), make([]byte, size&1)...)
		}
		block = block[min(head+even(size), len(block)):]
	}
	return density
}

// ResourceBlock returns the IPTC and the other resources together, or nil.
func (m Metadata) ResourceBlock() (block []byte) {
	if size := len(m.IPTC); size > 0 {
		block = append(binary.BigEndian.AppendUint16([]byte(resourceMark), resourceIPTC), 0, 0) // without a name
		block = append(append(binary.BigEndian.AppendUint32(block, uint32(size)), m.IPTC...), make([]byte, size&1)...)
	}
	return append(block, m.Resources...)
}

func even(n int) int { return n + n&1 }
