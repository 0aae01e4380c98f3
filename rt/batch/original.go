package batch

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// An original is a file as it was when it was opened. The photos that were
// opened from one file share it.
type original struct {
	path    string
	place   string
	header  codec.Header
	holders int
	read    atomic.Bool // its pixels have been used, or it has been copied

	mu   sync.RWMutex // held to replace the file
	kept *spill.Blob  // the content, if path cannot give it again
}

func (j *job) original(path string) *original {
	place := placeOf(path)
	if j.originals[place] == nil {
		j.originals[place] = &original{path: path, place: place}
	}
	return j.originals[place]
}

// placeOf returns one spelling for all the paths to a file, which need not exist.
func placeOf(path string) string {
	if !filepath.IsAbs(path) {
		here, _ := os.Getwd()
		path = inFolder(here, path)
	}
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return strings.ToLower(resolve(path)) // their file systems usually ignore case
	}
	return resolve(path)
}

// resolve follows the links in as much of a path as exists.
func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	folder, name := filepath.Split(strings.TrimRight(filepath.ToSlash(path), "/"))
	if folder == "" || name == "" {
		return path
	}
	return filepath.Join(resolve(folder), name)
}

func (o *original) inspect(j *job, path string) (header codec.Header, err error) {
	if o.holders > 0 {
		return o.header, nil
	}
	if path == "-" || isSpecial(path) {
		o.header, err = o.inspectStream(j, path)
		return o.header, err
	}
	file, err := os.Open(path)
	if err != nil {
		return header, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err == nil {
		o.header, err = codec.Inspect(io.NewSectionReader(file, 0, info.Size()))
	}
	return o.header, err
}

// inspectStream keeps the content, which can be read only once.
func (o *original) inspectStream(j *job, path string) (codec.Header, error) {
	data, err := j.env.ReadFile(path)
	if err != nil {
		return codec.Header{}, err
	}
	o.keep(&j.store, data)
	return codec.Inspect(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
}

func (o *original) keep(store *spill.Store, data []byte) {
	blob, err := store.Put(data)
	check(err)
	o.kept = &blob
}

func (o *original) content(store *spill.Store) ([]byte, error) {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if o.kept != nil {
		return store.Get(*o.kept)
	}
	return os.ReadFile(o.path)
}

// loadLarge returns the picture of a file that is better read as it is needed, or nil.
func (o *original) loadLarge(env *rt.Env, path string) *raster.Image {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if info, err := os.Stat(path); o.kept != nil || err != nil || info.Size() <= limit.WholeFile {
		return nil
	}
	return codec.Load(env, path)
}
