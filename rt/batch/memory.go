package batch

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// resident lists the photos whose images are in memory.
type resident struct {
	mu     sync.Mutex
	photos []*Photo
}

func (r *resident) add(p *Photo) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !slices.Contains(r.photos, p) {
		r.photos = append(r.photos, p)
	}
}

func (r *resident) remove(p *Photo) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.photos = slices.DeleteFunc(r.photos, func(q *Photo) bool { return q == p })
}

// release frees the memory of all that no loop has pinned. No iteration may be
// running beside it.
func (r *resident) release() {
	for _, p := range slices.Clone(r.photos) {
		if p.pins == 0 {
			old := p.shelf
			p.fail(fault.Catch(p.release))
			p.job.discard(old, p.shelf)
		}
	}
}

// A shelf is an edited image that has been put away.
type shelf struct {
	pixels   []spill.Blob // nil if they are still the file's
	metadata spill.Blob
	opaque   bool
}

// discard frees a shelf, unless it is the one in use.
func (j *job) discard(s, inUse *shelf) {
	if s != nil && s != inUse {
		j.store.Free(s.pixels...)
		j.store.Free(s.metadata)
	}
}

// release frees the photo's memory, and puts its edits on a new shelf.
func (p *Photo) release() {
	defer p.drop()
	if !p.dirty || p.failure != nil {
		return
	}
	store, s := &p.job.store, new(shelf)
	serialised, err := bitmap.MetadataOf(p.img).AppendBinary(nil)
	check(err)
	var errs [2]error
	s.metadata, errs[0] = store.Put(serialised)
	if !p.isFiles(p.img) {
		pixels := bitmap.Read(p.img)
		s.opaque = pixels.Opaque
		s.pixels, errs[1] = store.PutPixels(pixels.Pix)
	}
	check(cmp.Or(errs[:]...))
	p.shelf = s
}

// isFiles reports whether an image has the pixels of the photo's file.
func (p *Photo) isFiles(img *bitmap.Image) bool {
	return p.source != nil && bitmap.OriginOf(img) == p.source
}

// drop frees the photo's memory, and forgets the edits that are not on its shelf.
func (p *Photo) drop() {
	p.img, p.source, p.dirty = nil, nil, false
	p.job.resident.remove(p)
}

func (p *Photo) load() {
	s := p.shelf
	if s == nil || s.pixels == nil {
		env := p.job.env.Child(io.Discard, p.warn)
		if p.img = p.file.loadLarge(env, p.path); p.img == nil {
			p.img = codec.Decode(env, describe(p.path), p.content())
		}
		p.source = bitmap.OriginOf(p.img)
	}
	if s == nil {
		return
	}
	var m metadata.Metadata
	serialised, err := p.job.store.Get(s.metadata)
	check(err)
	check(m.UnmarshalBinary(serialised))
	if s.pixels == nil {
		p.img = bitmap.Clone(p.img, m)
		return
	}
	pixels := pixel.NewGrid(p.width, p.height)
	pixels.Opaque = s.opaque
	check(p.job.store.GetPixels(pixels.Pix, s.pixels))
	p.img = bitmap.New(p.job.env.Host(), recipe.Stored(pixels), m)
}

// warn gives a warning about the photo's file, in the photos' order.
func (p *Photo) warn(message string) {
	switch {
	case p.ahead != nil:
		p.ahead.warn(message)
	case p.job.together:
		// The photo is shared, and any of the iterations may have been first to load it.
		p.warnings = append(p.warnings, message)
	default:
		p.job.console.warn(message)
	}
}

// content returns the photo's file as it was opened.
func (p *Photo) content() []byte {
	data, err := p.file.content(&p.job.store)
	if err != nil {
		check(unreadable(p.path, err))
	}
	return data
}

// fail takes the photo out of the batch if an unreadable file has stopped the
// work on it. Any other fault ends the run.
func (p *Photo) fail(caught *fault.Error) {
	if caught == nil {
		return
	}
	failure, ok := errors.AsType[*fault.Unreadable](caught)
	if !ok {
		panic(caught)
	}
	p.failure = failure
	p.job.report(failure)
}
