package exif

import "github.com/imagen2go/imagen2go/rt/internal/ifd"

// A Key names a field: it is one of these directories, plus a tag.
type Key uint32

// The directories, in the order of Tree.directories.
const (
	Main Key = (iota + 1) << 16
	Photo
	GPS
)

func (t *Tree) directoryOf(k Key) ifd.Directory { return t.directories()[k/Main-1] }

// Get returns a field, or the zero one. Some writers confuse the main and the photo directory.
func (t *Tree) Get(k Key) ifd.Field {
	switch tag := ifd.Tag(k); {
	case k >= GPS || t.directoryOf(k).Has(tag):
		return t.directoryOf(k)[tag]
	case t.main.Has(tag):
		return t.main[tag]
	default:
		return t.photo[tag]
	}
}

// Remove removes a field of the main or the photo directory, from both.
func (t *Tree) Remove(k Key) {
	without(t.main, ifd.Tag(k))
	without(t.photo, ifd.Tag(k))
}

// Set adds a field, or replaces it.
func (t *Tree) Set(k Key, f ifd.Field) { t.directoryOf(k)[ifd.Tag(k)] = f }

// BigEndian reports the byte order, which some texts follow.
func (t *Tree) BigEndian() bool { return t.bigEndian }
