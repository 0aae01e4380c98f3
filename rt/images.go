package rt

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
)

// Host is for the runtime's other packages. It is the run, as its images see it.
func (env *Env) Host() format.Host { return imageHost{env} }

// An image may outlive its run, in a larger program. It then works as if it had none.
type imageHost struct{ env *Env }

func (h imageHost) Places() *place.Table { return &h.env.host.places }

func (h imageHost) Check() {
	if h.env.host.stopped.Load() && !h.env.host.ended.Load() {
		h.env.stop()
	}
}

func (h imageHost) budget() *budget {
	if h.env.host.ended.Load() {
		return nil
	}
	return h.env.host.budget
}

func (h imageHost) Admit(bytes int64) {
	if b := h.budget(); b != nil {
		b.admit(bytes)
	}
}

func (h imageHost) Hold(start *byte, bytes int64) {
	if b := h.budget(); b != nil {
		b.hold(start, bytes)
	}
}

// Open keeps a large file open until its images have gone. Saving over it makes a new
// file, or else first moves them to a copy, so they still read the old one.
func (h imageHost) Open(path string) (format.File, error) {
	if file := h.env.openLarge(path); file != nil {
		return format.OnDisk(file, file.opened.Size()), nil
	}
	data, err := h.env.ReadFile(path)
	return format.InMemory(data), err
}
