package batch

import (
	"image"
	"math"
	"path/filepath"
	"strings"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A Photo is an image with a name and a folder. It holds pixels only while
// they are in use.
type Photo struct {
	job    *job
	id     int
	path   string // as it was opened or created
	folder string
	below  string    // the part of folder that --recursive has added
	file   *original // nil for a new photo
	pins   int       // how many loops need its pixels to stay
	ahead  *Batch    // the iteration at work on it, if that may be undone

	mu       sync.Mutex // guards loading, since iterations may share a photo
	warnings heldWarnings
	state
}

// A state is all that an iteration can change about a photo.
type state struct {
	name                 string
	format               option.Format
	width, height, depth int // the sides are 0 while they depend on pixels that have not been read
	modified             bool
	detached             bool  // it has been saved over its file
	used                 bool  // its pixels have been asked for
	leaving              bool  // no loop will visit it again
	failure              error // why it has left the batch

	img     *raster.Image     // nil while it is not in memory
	source  *bitmap.Origin    // img's, when it was loaded from the file
	labels  metadata.Metadata // img's, likewise
	late    *lateFile         // what it was loaded from, under --resume
	dirty   bool              // img has changed since it was loaded
	spilled *spilledEdits     // the edits, as they were last spilled
}

// sound returns p, or raises the reason why it cannot be used.
func (p *Photo) sound() *Photo {
	if p == nil {
		check(fault.ErrNoImage)
	} else if p.failure != nil {
		check(p.failure)
	}
	return p
}

// Name returns the file's name, without its folder.
func (p *Photo) Name() string { return p.sound().name }

// Stem returns the name without its extension.
func (p *Photo) Stem() string { return stemOf(p.Name()) }

// Format returns the name of the format in lower case, such as "jpeg".
func (p *Photo) Format() string { return strings.ToLower(string(p.sound().format)) }

// Width returns the number of columns.
func (p *Photo) Width() float64 { return float64(p.size().X) }

// Height returns the number of rows.
func (p *Photo) Height() float64 { return float64(p.size().Y) }

func (p *Photo) size() image.Point {
	if p.sound().width == 0 {
		img := p.Image()
		return image.Pt(int(img.Width()), int(img.Height()))
	}
	return image.Pt(p.width, p.height)
}

// Depth returns the bits for each pixel: the file's, or what was last set.
func (p *Photo) Depth() float64 { return float64(p.sound().depth) }

// Modified returns 1 if the image has been edited, and otherwise 0.
func (p *Photo) Modified() float64 {
	if p.sound().modified {
		return 1
	}
	return 0
}

// SetName sets the name to save under. An image's extension sets the format
// too, and a name without one keeps the old extension.
func (p *Photo) SetName(name string) {
	old := p.Name()
	switch {
	case name == "":
		fault.Raise("a photo's name cannot be empty")
	case filepath.Base(name) != name:
		fault.Raise("the name %q has a folder in it: give the folder when saving", name)
	case strings.EqualFold(filepath.Ext(name), filepath.Ext(old)):
	case !hasImageExtension(name):
		name += filepath.Ext(old)
	default:
		format, err := option.FormatOf(name)
		check(err)
		p.format = format
	}
	p.name = name
}

// SetFormat sets the format to save in, and the extension unless it already fits.
func (p *Photo) SetFormat(name string) {
	name = strings.TrimPrefix(name, ".")
	format, err := option.ParseFormat(name)
	check(err)
	if named, _ := option.FormatOf(p.Name()); named != format {
		p.name = p.Stem() + "." + strings.ToLower(name)
	}
	p.format = format
}

// SetWidth resizes the image, and keeps its aspect ratio.
func (p *Photo) SetWidth(width float64) {
	p.Replace(raster.Resize(p.Image(), side("width", width), 0, "lanczos"))
}

// SetHeight resizes the image, and keeps its aspect ratio.
func (p *Photo) SetHeight(height float64) {
	p.Replace(raster.Resize(p.Image(), 0, side("height", height), "lanczos"))
}

func side(what string, length float64) int32 {
	rounded := math.Round(length)
	if !(1 <= rounded && rounded <= math.MaxInt32) {
		fault.Raise("the %s must be from 1 to %d pixels, not %g", what, math.MaxInt32, length)
	}
	return int32(rounded)
}

// SetDepth converts the image: 8 leaves at most 256 colours, 24 flattens it on
// white, and 32 gives its file an alpha channel.
func (p *Photo) SetDepth(depth float64) {
	img := p.Image()
	switch depth {
	case 8:
		img = raster.Quantize(img, 256)
	case 24:
		img = raster.Flatten(img, white)
	case 32:
	default:
		fault.Raise("the depth must be 8, 24 or 32, not %g", depth)
	}
	p.Replace(bitmap.Apply(img, func(img *raster.Image) *raster.Image {
		m := bitmap.MetadataOf(img)
		m.Depth = int(depth)
		return bitmap.Clone(img, m)
	}))
	p.depth = int(depth)
}

// SetData replaces the pixels with a copy of another photo's. The metadata stays.
func (p *Photo) SetData(other *Photo) {
	p.takePixels(other.Image(), func(own, given metadata.Metadata) metadata.Metadata {
		own.Depth = given.Depth
		return own
	})
	p.depth = other.depth
}

// SetPixels is SetData for image data. What the script has done to the photo's own
// metadata holds: stripping it, turning its density, or moving the places that it names.
func (p *Photo) SetPixels(img *raster.Image) {
	p.takePixels(img, func(own, given metadata.Metadata) metadata.Metadata {
		if own.Moved = own.Moved || given.Moved; given.Bare || sameMetadata(given.Transposed(), own) {
			return given
		}
		own.Depth = given.Depth
		return own
	})
}

// takePixels gives the photo a copy of an image, with metadata that is made from both.
func (p *Photo) takePixels(img *raster.Image, merge func(own, given metadata.Metadata) metadata.Metadata) {
	old := p.Image()
	p.Replace(bitmap.Apply(img, func(img *raster.Image) *raster.Image {
		own, given := bitmap.MetadataOf(bitmap.Beside(old, img)), bitmap.MetadataOf(img)
		if given.Playback != (metadata.Playback{}) {
			own.Playback = given.Playback
		}
		return bitmap.Clone(img, merge(own, given))
	}))
}

// Image returns the image to read. It is good until the next Open or Create,
// or the next start or end of an iteration.
func (p *Photo) Image() *raster.Image {
	p.sound().mu.Lock()
	defer p.mu.Unlock()
	if p.img == nil {
		p.load()
	}
	p.used = true
	if p.ahead == nil {
		p.noteUse()
	}
	p.job.resident.add(p)
	return p.img
}

func (p *Photo) noteUse() {
	if p.used && p.file != nil {
		p.file.read.Store(true)
	}
}

// Edit is Image for drawing on.
func (p *Photo) Edit() *raster.Image {
	img := p.Image()
	p.modified, p.dirty = true, true
	return img
}

// Replace gives the photo a new image, which it then owns.
func (p *Photo) Replace(img *raster.Image) {
	if p.sound().width, p.height = 0, 0; !bitmap.IsPostponed(img) {
		p.width, p.height = int(img.Width()), int(img.Height())
	}
	if p.job.resume && p.file != nil {
		bitmap.Speculate(img)
	} else if !p.job.resume && !p.isFiles(img) {
		// A small one is made now, so that damage ends the iteration before it does more.
		bitmap.MakeIfSmall(img)
	}
	p.img, p.modified, p.dirty = img, true, true
	p.job.resident.add(p)
}
