// Package place tells which paths lead to the same file, whether or not it exists yet.
//
// A path's spelling does not say: there are links, mounts, and file systems that ignore
// case. Nor does a file's number: a save gives it another, and a memory card makes them up.
// So both only suggest candidates, and the file system is asked about each.
package place

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// A Place is where a file is, or will be.
type Place struct {
	Path   string // absolute, and without links
	Loaded atomic.Bool
	Saved  atomic.Bool // or is being
	Flawed atomic.Bool // pixels had to be filled in to load it
}

// A Table has the places that one run has met. The zero value is empty. Several
// goroutines may use it at once.
type Table struct {
	mu       sync.Mutex
	byPath   map[string]*Place
	byFolded map[string][]*Place
	byNumber map[number][]*Place
	loaded   map[string][]*Place // by path, less the extension
}

// Of returns the same Place for every path to a file.
func (t *Table) Of(path string) *Place { return t.at(Resolve(path)) }

func (t *Table) at(path string) *Place {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.byPath == nil {
		t.byPath, t.byFolded, t.byNumber, t.loaded = map[string]*Place{}, map[string][]*Place{}, map[number][]*Place{}, map[string][]*Place{}
	}
	if t.byPath[path] == nil {
		t.byPath[path] = t.find(path)
	}
	return t.byPath[path]
}

func (t *Table) find(path string) *Place {
	folded := strings.ToLower(path)
	for _, p := range t.byFolded[folded] {
		if sameEntry(p.Path, path) {
			return p
		}
	}
	info, err := os.Stat(path)
	if err == nil {
		for _, p := range t.byNumber[numberOf(info)] {
			if now, err := os.Stat(p.Path); err == nil && os.SameFile(now, info) {
				return p
			}
		}
	}
	p := &Place{Path: path}
	if t.byFolded[folded] = append(t.byFolded[folded], p); err == nil {
		t.byNumber[numberOf(info)] = append(t.byNumber[numberOf(info)], p)
	}
	return p
}

// Load is Of for a file that the run takes a picture from.
func (t *Table) Load(path string) *Place {
	path = Resolve(path)
	p := t.at(path)
	if !p.Loaded.Swap(true) {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.loaded[stem(path)] = append(t.loaded[stem(path)], p)
	}
	return p
}

// Converts reports whether another file has been loaded whose path differs only in its extension.
func (t *Table) Converts(path string) bool {
	path = Resolve(path)
	own := t.at(path)
	t.mu.Lock()
	defer t.mu.Unlock()
	return slices.ContainsFunc(t.loaded[stem(path)], func(p *Place) bool { return p != own })
}

// Renumber notes that a place has a new file.
func (t *Table) Renumber(p *Place) {
	info, err := os.Stat(p.Path)
	t.mu.Lock()
	defer t.mu.Unlock()
	if err == nil && !slices.Contains(t.byNumber[numberOf(info)], p) {
		t.byNumber[numberOf(info)] = append(t.byNumber[numberOf(info)], p)
	}
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
