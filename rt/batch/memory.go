package batch

import (
	"io"
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/raster"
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
			old := p.spilled
			p.fail(fault.Catch(p.release))
			p.job.discard(old, p.spilled)
		}
	}
}

// spilledEdits are an edited image that is out of memory.
type spilledEdits struct {
	pixels   []spill.Blob // nil if they are still the file's
	metadata spill.Blob
	opaque   bool
	frames   *spilledFrames // in place of those, if it has several

	// Under --resume, edits that have not been made are held as they are.
	unmade *raster.Image
	source *bitmap.Origin
	labels metadata.Metadata
	late   *lateFile
}

// discard frees spilled edits, unless they are those in use.
func (j *job) discard(s, inUse *spilledEdits) {
	if s != nil && s != inUse {
		j.store.Free(s.pixels...)
		j.store.Free(s.metadata)
	}
}

// release frees the photo's memory, and spills its edits.
func (p *Photo) release() {
	defer p.drop()
	defer p.warnIfDecoded()
	unread := p.late != nil && !p.late.fetched.Load()
	if outgrown := p.late != nil && !unread && p.spilled != nil && p.spilled.unmade != nil; !p.dirty && !outgrown || p.failure != nil {
		return
	}
	if unread && bitmap.IsLight(p.img) && (bitmap.IsPostponed(p.img) || !p.isFiles(p.img)) {
		p.spilled = &spilledEdits{unmade: p.img, source: p.source, labels: p.labels, late: p.late}
		return
	}
	p.width, p.height = int(p.img.Width()), int(p.img.Height())
	store, s := &p.job.store, new(spilledEdits)
	if bitmap.FilmOf(p.img) != nil {
		p.spilled = &spilledEdits{frames: spillFrames(store, p.img)}
		return
	}
	s.metadata = putMetadata(store, bitmap.MetadataOf(p.img))
	if !p.isFiles(p.img) {
		pixels := bitmap.Read(p.img)
		blobs, err := store.PutPixels(pixels.Pix)
		check(err)
		s.pixels, s.opaque = blobs, pixels.Opaque
	}
	p.spilled = s
}

func putMetadata(store *spill.Store, m metadata.Metadata) spill.Blob {
	serialised, err := m.AppendBinary(nil)
	check(err)
	blob, err := store.Put(serialised)
	check(err)
	return blob
}

func getMetadata(store *spill.Store, blob spill.Blob) (m metadata.Metadata) {
	serialised, err := store.Get(blob)
	check(err)
	check(m.UnmarshalBinary(serialised))
	return m
}

// isFiles reports whether an image has the pixels of the photo's file. That is not known of frames.
func (p *Photo) isFiles(img *bitmap.Image) bool {
	return p.source != nil && bitmap.FilmOf(img) == nil && bitmap.OriginOf(img) == p.source
}

// drop frees the photo's memory, and forgets the edits that have not been spilled.
func (p *Photo) drop() {
	p.img, p.source, p.labels, p.late, p.dirty = nil, nil, metadata.Metadata{}, nil, false
	p.job.resident.remove(p)
}

func (p *Photo) load() {
	s := p.spilled
	if s != nil && s.unmade != nil {
		p.img, p.source, p.labels, p.late = raster.Copy(s.unmade), s.source, s.labels, s.late
		return
	}
	if s != nil && s.frames != nil {
		p.img = s.frames.load(p.job.env.Host())
		return
	}
	if s == nil || s.pixels == nil {
		p.loadFile()
	}
	if s == nil {
		return
	}
	m := getMetadata(&p.job.store, s.metadata)
	if s.pixels == nil {
		p.img = bitmap.Clone(p.img, m)
		return
	}
	pixels := pixel.NewGrid(p.width, p.height)
	pixels.Opaque = s.opaque
	check(p.job.store.GetPixels(pixels.Pix, s.pixels))
	p.img = bitmap.New(p.job.env.Host(), recipe.Stored(pixels), m)
}

func (p *Photo) loadFile() {
	load := func(file format.File, warn func(string)) {
		p.img = p.decode(p.job.env.Child(io.Discard, warn), file)
		p.source, p.labels = bitmap.OriginOf(p.img), bitmap.MetadataOf(p.img)
	}
	if p.job.resume {
		p.late = p.file.late(p.job, p.warn, load)
	}
	if p.late == nil {
		load(p.content(), p.warn)
	} else {
		bitmap.Speculate(p.img)
	}
}

// content returns the photo's file as it was opened.
func (p *Photo) content() format.File {
	file, err := p.file.content(p.job)
	if err != nil {
		check(unreadable(p.path, err))
	}
	return file
}
