package rt

import (
	"errors"
	"io/fs"
	"os"
	"runtime"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// Host is for the runtime's other packages. It is the run, as its images see it.
func (env *Env) Host() format.Host { return imageHost{env} }

// An image may outlive its run, in a larger program. It then works as if it had none.
type imageHost struct{ env *Env }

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
// file, so they still read the old one. Windows would refuse that save.
func (h imageHost) Open(path string) (format.File, error) {
	if file, info := h.env.openLarge(path); file != nil {
		return format.OnDisk(steadyFile{file, info}, info.Size()), nil
	}
	data, err := h.env.ReadFile(path)
	return format.InMemory(data), err
}

// openLarge returns nil if ReadFile has to read the file, or to say what is wrong.
func (env *Env) openLarge(path string) (*os.File, fs.FileInfo) {
	if _, isEmbedded := readEmbedded(path); isEmbedded || path == "-" || runtime.GOOS == "windows" {
		return nil, nil
	}
	stat, open := os.Stat, os.Open
	if env.host.confined {
		stat, open = env.host.statConfined, env.host.root.Open
	}
	if info, err := stat(path); err != nil || !info.Mode().IsRegular() || info.Size() <= limit.WholeFile {
		return nil, nil
	}
	file, err := open(path)
	if err != nil {
		return nil, nil
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return nil, nil
	}
	return file, info
}

// A steadyFile refuses to be read once another program has written to it.
type steadyFile struct {
	file   *os.File
	opened fs.FileInfo
}

func (s steadyFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := s.file.ReadAt(p, offset)
	if now, _ := s.file.Stat(); now != nil && (now.Size() != s.opened.Size() || !now.ModTime().Equal(s.opened.ModTime())) {
		return 0, errors.New("another program changed the file while it was in use")
	}
	return n, fault.Cause(err)
}
