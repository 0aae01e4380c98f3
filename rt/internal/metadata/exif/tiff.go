package exif

import (
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// In a TIFF file, EXIF's main directory is the page's own.

// FromTIFF returns the fields that describe a page of a file, or nil if it has only a size
// and a density. XMP and IPTC are left to the caller.
func FromTIFF(file Source) (data []byte, xDensity, yDensity float64) {
	t := read(file, []ifd.Tag{tagXMP, tagIPTC, tagPhotoshop, tagLumaWeights, tagChromaPosition, tagReferenceRange})
	if x, y := t.Density(); t.main.Has(tagResolutionUnit) || x != unknownDensity || y != unknownDensity {
		xDensity, yDensity = x, y
	}
	if describesLayout(t.main[tagDescription].String()) {
		without(t.main, tagDescription)
	}
	width, height := whole(t.main[tagWidth].Int()), whole(t.main[tagHeight].Int())
	without(t.main, tagWidth, tagHeight)
	if t.HasPlaces() { // Refresh must be able to tell whether the size has changed
		t.photo[tagPhotoWidth], t.photo[tagPhotoHeight] = width, height
	}
	described := len(t.photo)+len(t.gps) > 0 || t.Orientation() > 1
	for _, d := range []ifd.Directory{t.main, t.photo} {
		for tag := range d {
			described = described || tag != tagOrientation && tag != tagXResolution && tag != tagYResolution && tag != tagResolutionUnit
		}
	}
	if described {
		data = t.Bytes()
	}
	return data, xDensity, yDensity
}

// describesLayout reports whether a description tells ImageJ, tifffile or an OME reader where
// the pixels are. They would trust it over the fields of another file.
func describesLayout(text string) bool {
	return strings.HasPrefix(text, "ImageJ=") || strings.HasPrefix(text, `{"shape":`) || strings.Contains(text, "<OME ")
}

// Describe sets the description, unless there is one.
func (t *Tree) Describe(text string) {
	if text != "" && t.main[tagDescription].String() == "" {
		t.main[tagDescription] = ifd.Text(text)
	}
}

// A Page is a tree's part in a TIFF file.
type Page struct {
	Fields    ifd.Directory
	BigEndian bool   // the file must be too, since makers' notes and some texts depend on it
	Start     []byte // what the file starts with: room for its head, and the maker's note
}

// ForTIFF returns the fields that a TIFF file may have.
func (t *Tree) ForTIFF() Page {
	t.requireResolution()
	without(t.main, tagWidth, tagHeight, tagLumaWeights, tagChromaPosition, tagReferenceRange, tagTransferFunction)
	without(t.photo, tagComponents, tagCompressedBits, tagPhotoWidth, tagPhotoHeight)
	without(t.interop, tagInteropIndex)
	w, n := ifd.Writer{Bytes: make([]byte, ifd.HeadRoom)}, t.erasePreviews()
	if n != nil {
		n.moveTo(max(n.at, ifd.HeadRoom))
		w.Pin(n.data, n.at)
	}
	return Page{t.linked(n), t.bigEndian, w.Bytes}
}
