package rt

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// mostOpen is enough for a batch or a server, and far below a system's limit.
var mostOpen = max(32, 4*runtime.GOMAXPROCS(0))

// A steadyFile refuses to be read once another program has written to it.
type steadyFile struct {
	file   *os.File
	opened fs.FileInfo
}

func (s *steadyFile) ReadAt(p []byte, offset int64) (int, error) {
	defer runtime.KeepAlive(s)
	n, err := s.file.ReadAt(p, offset)
	if now, _ := s.file.Stat(); now != nil && (now.Size() != s.opened.Size() || !now.ModTime().Equal(s.opened.ModTime())) {
		return 0, errors.New("another program changed the file while it was in use")
	}
	return n, fault.Cause(err)
}

// openLarge returns nil if ReadFile has to read the file, or to say what is wrong.
func (env *Env) openLarge(path string) *steadyFile {
	if _, isEmbedded := readEmbedded(path); isEmbedded || path == "-" || runtime.GOOS == "windows" {
		return nil
	}
	stat, open := os.Stat, os.Open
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
	return openFiles.add(&steadyFile{file, info})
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

// makeRoom reports whether another file may be opened.
func (f *fileSet) makeRoom() bool {
	if f.closeUnused() >= mostOpen {
		runtime.GC()
	}
	return f.closeUnused() < mostOpen
}
