package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	maxScriptBytes  = 16 << 20
	maxIncludeDepth = 64
)

var errTooLarge = errors.New("a script with its includes is limited to 16 MiB")

// A Loader reads a script and its includes, within the limits on their size
// and depth.
type Loader struct {
	// Overlay is read in place of the disk.
	Overlay Overlay

	log   *Log
	read  map[string]*loaded
	paths []string  // of every file asked for
	total int       // bytes, counting a file each time it is included
	chain []*loaded // the files being included, outermost first
}

// An Overlay holds the content of files that an editor has not saved, by their absolute paths.
type Overlay map[string][]byte

func (o Overlay) find(path string) (data []byte, ok bool) {
	if len(o) == 0 {
		return nil, false
	}
	absolute, _ := filepath.Abs(path)
	data, ok = o[absolute]
	return data, ok
}

type loaded struct {
	file *File
	info fs.FileInfo // nil for one that has never been saved
	size int
	from Span // the include that led here
}

// NewLoader returns a Loader that reports to log.
func NewLoader(log *Log) *Loader {
	return &Loader{log: log, read: map[string]*loaded{}}
}

// Paths lists the script and then its includes, even those that could not be read.
func (l *Loader) Paths() []string { return l.paths }

func (l *Loader) notePath(path string) {
	if l.read[path] == nil && !slices.Contains(l.paths, path) {
		l.paths = append(l.paths, path)
	}
}

// Main reads the main script. It returns nil after reporting a failure.
func (l *Loader) Main(path string) *File {
	l.notePath(path)
	main, err := l.load(path, filepath.Base(path))
	if err != nil {
		l.log.Errorf(Span{}, "cannot read %q: %v", path, err)
		return nil
	}
	l.chain = []*loaded{main}
	return main.file
}

// MainFrom is Main for a script that is no file.
func (l *Loader) MainFrom(name string, stream io.Reader) *File {
	data, err := readScript(stream)
	if err != nil {
		l.log.Errorf(Span{}, "cannot read %s: %v", name, err)
		return nil
	}
	path, _ := filepath.Abs(name)
	l.Overlay = Overlay{path: data}
	return l.Main(name)
}

// Include finds name beside the file that asks for it, or else in the given
// folders, and passes it to use. It reports whether it could.
func (l *Loader) Include(at Span, name string, elsewhere []string, use func(*File)) bool {
	if l.total > maxScriptBytes {
		return false // reported when the limit was passed
	}
	path, name := l.resolve(at.File, name, elsewhere)
	l.notePath(path)
	next, err := l.loadInclude(path, name)
	if err != nil {
		l.log.Errorf(at, "cannot include %q: %v", path, err)
		return false
	}
	link := *next
	link.from = at
	if l.reportCycle(&link) {
		return false
	}
	if len(l.chain) > maxIncludeDepth {
		l.log.Errorf(at, "includes are nested more than %d deep, which is the limit", maxIncludeDepth)
		return false
	}
	l.chain = append(l.chain, &link)
	use(link.file)
	l.chain = l.chain[:len(l.chain)-1]
	return true
}

// resolve returns the Path and the Name of the file that another includes. It
// is in the first place where it exists, or else beside the other.
func (l *Loader) resolve(from *File, written string, elsewhere []string) (path, name string) {
	written = filepath.FromSlash(strings.ReplaceAll(written, `\`, "/"))
	if filepath.IsAbs(written) {
		// The way there from the main script differs between machines.
		return written, filepath.Join(filepath.Base(filepath.Dir(written)), filepath.Base(written))
	}
	beside := filepath.Join(filepath.Dir(from.Path), written)
	if !l.exists(beside) {
		for _, folder := range elsewhere {
			if path := filepath.Join(folder, written); l.exists(path) {
				return path, filepath.Clean(written)
			}
		}
	}
	return beside, filepath.Join(filepath.Dir(from.Name), written)
}

func (l *Loader) exists(path string) bool {
	_, unsaved := l.Overlay.find(path)
	_, err := os.Stat(path)
	return unsaved || err == nil
}

func (l *Loader) reportCycle(next *loaded) bool {
	for i, open := range l.chain {
		if open.file != next.file && !os.SameFile(open.info, next.info) {
			continue
		}
		var names []string
		for _, link := range l.chain[i:] {
			names = append(names, link.file.Path)
		}
		d := l.log.Errorf(next.from, "include cycle: %s -> %s", strings.Join(names, " -> "), next.file.Path)
		for _, link := range l.chain[i+1:] {
			d.Note(link.from, "%s is included here", link.file.Path)
		}
		return true
	}
	return false
}

func (l *Loader) loadInclude(path, name string) (*loaded, error) {
	// Opening a pipe or a terminal could wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not an ordinary file")
	}
	return l.load(path, name)
}

func (l *Loader) load(path, name string) (*loaded, error) {
	f := l.read[path]
	if f == nil {
		var err error
		if f, err = l.open(path); err != nil {
			if e, ok := errors.AsType[*fs.PathError](err); ok {
				err = e.Err
			}
			return nil, err
		}
		l.read[path], f.file.Name = f, filepath.ToSlash(name)
		if f.file.guess {
			start := max(0, strings.IndexFunc(f.file.Text, func(c rune) bool { return c >= utf8.RuneSelf }))
			l.log.Warnf(f.file.Span(start, start), "this file is not Unicode, so it was read as Windows-1252").
				Hintf("if the text looks wrong, save the file as UTF-8")
		}
	}
	if l.total += f.size; l.total > maxScriptBytes {
		return nil, errTooLarge
	}
	return f, nil
}

func (l *Loader) open(path string) (*loaded, error) {
	data, unsaved := l.Overlay.find(path)
	if !unsaved {
		var err error
		if data, err = readFile(path); err != nil {
			return nil, err
		}
	}
	if len(data) > maxScriptBytes {
		return nil, errTooLarge
	}
	file := NewFile(path, data)
	if strings.ContainsRune(strings.TrimRight(file.Text, "\x00"), 0) {
		return nil, errors.New("it holds binary data, not a script")
	}
	info, _ := os.Stat(path)
	return &loaded{file: file, info: info, size: len(data)}, nil
}

func readFile(path string) ([]byte, error) {
	stream, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	return readScript(stream)
}

// readScript stops once it has more than a script may have.
func readScript(stream io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(stream, maxScriptBytes+1))
}
