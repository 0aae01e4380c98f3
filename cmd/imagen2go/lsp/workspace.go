package lsp

import (
	"maps"
	"os"
	"slices"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A workspace is the open documents, the scripts around them, and what is known of both.
// Its paths are absolute.
type workspace struct {
	encoding  encoding
	preferred *frontend.Language
	folders   []string

	documents map[string]*document // by path
	overlay   source.Overlay       // their content
	analyses  map[script]*analysis

	includes map[string]*includes // of each file that may have some, by path
	surveyed bool                 // the disk has been searched for those since it last changed
}

// A script is a file that is compiled by itself.
type script struct {
	path string
	lang *frontend.Language
}

func newWorkspace(preferred *frontend.Language) *workspace {
	return &workspace{
		encoding: inUTF16, preferred: preferred, documents: map[string]*document{}, overlay: source.Overlay{},
		analyses: map[script]*analysis{}, includes: map[string]*includes{},
	}
}

// language returns the one that a languageId names, or else the path's extension. The
// preferred one takes the place of its other dialect, and serves if neither says anything.
func (w *workspace) language(path, id string) *frontend.Language {
	lang, err := frontend.Pick(path, id)
	if err != nil {
		lang, _ = frontend.Pick(path, "")
	}
	if lang == nil || w.preferred != nil && lang.Extension != "" && lang.Lexemes.Language == w.preferred.Lexemes.Language {
		return w.preferred
	}
	return lang
}

func (w *workspace) changeFolders(added, removed []identifier) {
	for _, folder := range removed {
		w.folders = slices.DeleteFunc(w.folders, func(path string) bool { return path == filePath(folder.URI) })
	}
	for _, folder := range added {
		if path := filePath(folder.URI); path != "" {
			w.folders = append(w.folders, path)
		}
	}
	w.surveyed = false
}

func (w *workspace) edited(doc *document) {
	w.overlay[doc.path] = doc.content()
	w.forget(doc.path)
}

func (w *workspace) close(doc *document) {
	delete(w.documents, doc.path)
	delete(w.overlay, doc.path)
	w.forget(doc.path)
	w.surveyed = false
}

// forget drops all that was worked out from a file.
func (w *workspace) forget(path string) {
	delete(w.includes, path)
	maps.DeleteFunc(w.analyses, func(_ script, a *analysis) bool {
		_, read := a.stamps[path]
		return read
	})
}

// analyse returns what is known of a script as it now stands.
func (w *workspace) analyse(s script) *analysis {
	if a := w.analyses[s]; a != nil && w.isCurrent(a) {
		return a
	}
	a := newAnalysis(s, w.overlay)
	for _, path := range a.Files {
		a.stamps[absolute(path)] = w.stamp(absolute(path))
	}
	w.analyses[s] = a
	return a
}

// isCurrent looks at the disk, since not every client says when that changes.
func (w *workspace) isCurrent(a *analysis) bool {
	for path, then := range a.stamps {
		if w.stamp(path) != then {
			return false
		}
	}
	return true
}

// A stamp tells the versions of a file on disk apart. It is zero for one that is open or missing.
type stamp struct{ modified, size int64 }

func (w *workspace) stamp(path string) stamp {
	if w.documents[path] == nil {
		if info, err := os.Stat(path); err == nil {
			return stamp{info.ModTime().UnixNano(), info.Size()}
		}
	}
	return stamp{}
}

// home returns the analysis that gives a document's names their meanings: that of a
// script which includes it, or else its own. It is nil if the language is unknown.
func (w *workspace) home(doc *document) *analysis {
	for a := range w.readers(doc.path, doc.lang) {
		return a
	}
	return nil
}

// view returns a document as its home has read it, or nil if it is not a script.
func (w *workspace) view(doc *document) *view {
	if a := w.home(doc); a != nil {
		return a.view(doc.path)
	}
	return nil
}
