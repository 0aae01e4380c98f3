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

// An Atlas has the places that one run has met. The zero value is empty. Several
// goroutines may use it at once.
type Atlas struct {
	mu       sync.Mutex
	byPath   map[string]*Place
	byFolded map[string][]*Place
	byNumber map[number][]*Place
	loaded   map[string][]*Place // by path, less the extension
}

// Of returns the same Place for every path to a file.
func (a *Atlas) Of(path string) *Place { return a.at(Resolve(path)) }

func (a *Atlas) at(path string) *Place {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.byPath == nil {
		a.byPath, a.byFolded, a.byNumber, a.loaded = map[string]*Place{}, map[string][]*Place{}, map[number][]*Place{}, map[string][]*Place{}
	}
	if a.byPath[path] == nil {
		a.byPath[path] = a.find(path)
	}
	return a.byPath[path]
}

func (a *Atlas) find(path string) *Place {
	folded := strings.ToLower(path)
	for _, p := range a.byFolded[folded] {
		if sameEntry(p.Path, path) {
			return p
		}
	}
	info, err := os.Stat(path)
	if err == nil {
		for _, p := range a.byNumber[numberOf(info)] {
			if now, err := os.Stat(p.Path); err == nil && os.SameFile(now, info) {
				return p
			}
		}
	}
	p := &Place{Path: path}
	if a.byFolded[folded] = append(a.byFolded[folded], p); err == nil {
		a.byNumber[numberOf(info)] = append(a.byNumber[numberOf(info)], p)
	}
	return p
}

// Load is Of for a file that the run takes a picture from.
func (a *Atlas) Load(path string) *Place {
	path = Resolve(path)
	p := a.at(path)
	if !p.Loaded.Swap(true) {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.loaded[stem(path)] = append(a.loaded[stem(path)], p)
	}
	return p
}

// Converts reports whether another file has been loaded whose path differs only in its extension.
func (a *Atlas) Converts(path string) bool {
	path = Resolve(path)
	own := a.at(path)
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.ContainsFunc(a.loaded[stem(path)], func(p *Place) bool { return p != own })
}

// Renumber notes that a place has a new file.
func (a *Atlas) Renumber(p *Place) {
	info, err := os.Stat(p.Path)
	a.mu.Lock()
	defer a.mu.Unlock()
	if err == nil && !slices.Contains(a.byNumber[numberOf(info)], p) {
		a.byNumber[numberOf(info)] = append(a.byNumber[numberOf(info)], p)
	}
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
