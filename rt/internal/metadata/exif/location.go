package exif

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// BytesWithoutLocation is Bytes without what says where on Earth the picture was taken.
func (t *Tree) BytesWithoutLocation() []byte {
	clear(t.gps)
	for _, d := range []ifd.Directory{t.main, t.photo} {
		without(d, 33550, 33920, 33922, 34264, 34735, 34736, 34737, 50844) // GeoTIFF
		without(d, tagXMP, tagIPTC, tagPhotoshop)                          // stray copies, which are not looked into
	}
	n := t.erasePreviews()
	if n != nil && len(n.tables) > 0 {
		n.eraseLocation(t.main[tagMake].String())
	}
	return t.layOut(n, false)
}

// eraseLocation blanks the names of places that some cameras look up for themselves.
func (n *note) eraseLocation(maker string) {
	var tags []ifd.Tag
	switch {
	case startsWithAny(n.data, "Panasonic", "LEICA\x00\x00\x00", "LEICA CAMERA AG"):
		tags = []ifd.Tag{0x67, 0x69, 0x6b, 0x6d, 0x6f, 0x80} // the spot, country, state, city, landmark and town
	case startsWithAny(n.data, "Nikon\x00\x02"):
		tags = []ifd.Tag{0x39}
	case startsWithAny([]byte(maker), "SAMSUNG", "Samsung", "samsung") && !isPentaxs(n.data):
		tags = []ifd.Tag{0x30, 0x31}
	}
	for at, e := range n.entries(n.tables[0]) {
		switch value := n.valueOf(e); {
		case !slices.Contains(tags, e.Tag):
		case e.Inline != nil:
			clear(n.data[at+8 : at+entrySize])
		case value.from >= 0 && value.to <= len(n.data):
			clear(n.data[value.from:value.to])
		}
	}
}
