package batch

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// An original is a file as it was when it was opened. The photos that were
// opened from one file share it.
type original struct {
	place   *place.Place
	info    fs.FileInfo // nil for a stream
	header  codec.Header
	holders int
	inner   string      // the folder that --recursive was given, if only that has found it
	read    atomic.Bool // its pixels have been used, or it has been copied

	mu   sync.RWMutex // held to replace the file
	kept *spill.Blob  // the content, if the place cannot give it again
}

func (j *job) original(path string) *original {
	at := j.env.Host().Places().Load(path)
	if j.originals[at] == nil {
		j.originals[at] = &original{place: at}
	}
	return j.originals[at]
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
	if o.info, err = file.Stat(); err == nil {
		o.header, err = codec.Inspect(io.NewSectionReader(file, 0, o.info.Size()))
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

func (o *original) content(j *job) (format.File, error) {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if o.kept != nil {
		data, err := j.store.Get(*o.kept)
		return format.InMemory(data), err
	}
	if j.env.Confined() { // which has no say in what a batch opens
		data, err := os.ReadFile(o.place.Path)
		return format.InMemory(data), err
	}
	file, err := j.env.Host().Open(o.place.Path)
	return file, cmp.Or(errors.Unwrap(err), err)
}

// A lateFile is an original that is read no further than its header until its pixels are needed.
type lateFile struct {
	header  *os.File // while that is being read
	content func() (format.File, error)
	fetched atomic.Bool

	warnings heldWarnings // from the header, about pixels that may never be used
}

// late calls load with the file, unless that is no longer in its place.
func (o *original) late(j *job, warn func(string), load func(format.File, func(string))) *lateFile {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if o.kept != nil {
		return nil
	}
	file, err := os.Open(o.place.Path)
	if err != nil {
		return nil
	}
	defer file.Close()
	l := &lateFile{header: file}
	l.content = sync.OnceValues(func() (format.File, error) {
		l.fetched.Store(true)
		content, err := o.content(j)
		if err == nil && content.Size() != o.info.Size() {
			err = format.ErrChanged
		}
		return content, err
	})
	load(format.OnDisk(l, o.info.Size()), func(message string) {
		if l.header != nil {
			l.warnings.add(message)
		} else {
			warn(message)
		}
	})
	l.header = nil
	return l
}

func (l *lateFile) ReadAt(p []byte, offset int64) (int, error) {
	if l.header != nil {
		return l.header.ReadAt(p, offset)
	}
	content, err := l.content()
	if err != nil {
		return 0, err
	}
	data, err := content.Bytes(nil, &p, offset, int64(len(p)))
	return copy(p, data), err
}
