package rt

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// mostOpen is enough for a batch or a server, and far below a system's limit.
var mostOpen = max(32, 4*runtime.GOMAXPROCS(0))

// A steadyFile refuses to be read once another program has written to it.
type steadyFile struct {
	file   *os.File
	opened fs.FileInfo

	mu   sync.RWMutex
	copy *spill.Buffer // is read instead, once this process has written to the file
}

func (s *steadyFile) ReadAt(p []byte, offset int64) (int, error) {
	defer runtime.KeepAlive(s)
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.copy != nil {
		return s.copy.Reader().ReadAt(p, offset)
	}
	n, err := s.file.ReadAt(p, offset)
	if now, _ := s.file.Stat(); now != nil && (now.Size() != s.opened.Size() || !now.ModTime().Equal(s.opened.ModTime())) {
		return 0, format.ErrChanged
	}
	return n, fault.Cause(err)
}

func (s *steadyFile) reads(file fs.FileInfo) bool {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.copy == nil && os.SameFile(s.opened, file)
}

// moveToCopy keeps the content for its images, though the file is going to be overwritten.
func (s *steadyFile) moveToCopy() error {
	private := new(spill.Buffer)
	_, err := io.Copy(private, io.NewSectionReader(s, 0, s.opened.Size()))
	s.mu.Lock()
	defer s.mu.Unlock()
	if err != nil || s.copy != nil {
		private.Close()
		return err
	}
	s.copy = private
	runtime.AddCleanup(s, (*spill.Buffer).Close, private)
	return nil
}

// openLarge returns nil if ReadFile has to read the file, or to say what is wrong.
func (env *Env) openLarge(path string) *steadyFile {
	if _, isEmbedded := readEmbedded(path); isEmbedded || path == "-" {
		return nil
	}
	stat, open := os.Stat, draft.Open
	if env.host.confined {
		stat, open = env.host.statConfined, env.host.root.Open
	}
	if info, err := stat(path); err != nil || !info.Mode().IsRegular() || info.Size() <= limit.WholeFile || !openFiles.makeRoom() {
		return nil
	}
	file, err := open(path)
	if err != nil {
		return nil
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return nil
	}
	return openFiles.add(&steadyFile{file: file, opened: info})
}

// A fileSet closes files whose images have gone. A script that makes little garbage
// could run out of them before Go would collect.
type fileSet struct {
	mu    sync.Mutex
	users map[*os.File]weak.Pointer[steadyFile]
}

var openFiles = fileSet{users: map[*os.File]weak.Pointer[steadyFile]{}}

func (f *fileSet) add(s *steadyFile) *steadyFile {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.users[s.file] = weak.Make(s)
	runtime.AddCleanup(s, func(*os.File) { f.closeUnused() }, s.file)
	return s
}

// closeUnused returns how many files stay open.
func (f *fileSet) closeUnused() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	for file, user := range f.users {
		if user.Value() == nil {
			file.Close()
			delete(f.users, file)
		}
	}
	return len(f.users)
}

// release moves the readers of a file to copies of it.
func (f *fileSet) release(file fs.FileInfo) error {
	for _, reader := range f.readersOf(file) {
		// One that has lost its content already is no reason to fail a save.
		if err := reader.moveToCopy(); err != nil && err != format.ErrChanged {
			return fmt.Errorf("an image still needs its old content, which cannot be copied to a temporary file (TMPDIR chooses its folder): %w", fault.Cause(err))
		}
	}
	return nil
}

func (f *fileSet) readersOf(file fs.FileInfo) (readers []*steadyFile) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, user := range f.users {
		if s := user.Value(); s != nil && s.reads(file) {
			readers = append(readers, s)
		}
	}
	return readers
}

// makeRoom reports whether another file may be opened.
func (f *fileSet) makeRoom() bool {
	if f.closeUnused() >= mostOpen {
		runtime.GC()
	}
	return f.closeUnused() < mostOpen
}
