package lsp

import (
	"cmp"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The search for includers is bounded, since a workspace may be a whole home folder.
const (
	maxEntries     = 20_000 // files and folders of any kind
	maxScripts     = 2_000
	maxScriptBytes = 1 << 20
)

// includes are the paths that a file's own directives may stand for.
type includes struct {
	lang  *frontend.Language
	stamp stamp
	paths []string
}

// readers yields the analysis of each outermost script that includes a file, the open
// ones first. If there is none, it yields the file's own. The language may be nil.
func (w *workspace) readers(path string, lang *frontend.Language) iter.Seq[*analysis] {
	return func(yield func(*analysis) bool) {
		included := false
		for _, outer := range w.outermost(path) {
			s := script{outer, cmp.Or(lang, w.includes[outer].lang)}
			if doc := w.documents[outer]; doc != nil {
				s.lang = cmp.Or(doc.lang, s.lang)
			}
			if a := w.analyse(s); a.file(path) != nil {
				if included = true; !yield(a) {
					return
				}
			}
		}
		if !included && lang != nil {
			yield(w.analyse(script{path, lang}))
		}
	}
}

// outermost returns the files that lead to path by includes, and that nothing includes.
func (w *workspace) outermost(path string) []string {
	if !w.surveyed {
		w.survey()
	}
	var open, closed []string
	for found, i := []string{path}, 0; i < len(found); i++ {
		includers := w.includers(found[i])
		switch {
		case i == 0 || len(includers) > 0:
		case w.documents[found[i]] != nil:
			open = append(open, found[i])
		default:
			closed = append(closed, found[i])
		}
		for _, includer := range includers {
			if !slices.Contains(found, includer) {
				found = append(found, includer)
			}
		}
	}
	return append(open, closed...)
}

// includers returns the other files whose own directives name path.
func (w *workspace) includers(path string) (found []string) {
	for _, doc := range w.documents {
		if doc.path != path && doc.lang != nil && w.includes[doc.path] == nil {
			w.includes[doc.path] = w.readIncludes(doc.path, doc.lang)
		}
	}
	for other, list := range w.includes {
		if other != path && slices.Contains(list.paths, path) {
			found = append(found, other)
		}
	}
	slices.Sort(found)
	return found
}

// survey brings the includes of the scripts on disk up to date.
func (w *workspace) survey() {
	earlier := w.includes
	w.includes, w.surveyed = map[string]*includes{}, true
	for todo := w.nearbyScripts(); len(todo) > 0 && len(w.includes) < maxScripts; todo = todo[1:] {
		s := todo[0]
		if w.includes[s.path] != nil {
			continue
		}
		list := earlier[s.path]
		if list == nil || list.stamp != w.stamp(s.path) {
			list = w.readIncludes(s.path, s.lang)
		}
		w.includes[s.path] = list
		// What is included may have any extension, and include more.
		for _, path := range list.paths {
			todo = append(todo, script{path, s.lang})
		}
	}
}

// nearbyScripts searches the open documents' folders, and then the workspace's from the top down.
func (w *workspace) nearbyScripts() (scripts []script) {
	var own []string
	for _, path := range slices.Sorted(maps.Keys(w.documents)) {
		own = append(own, filepath.Dir(path))
	}
	own = slices.Compact(own)
	folders, left := slices.Concat(own, w.folders), maxEntries
	for i := 0; i < len(folders) && left > 0; i++ {
		entries := readDir(folders[i], left)
		left -= len(entries)
		for _, entry := range entries {
			switch name := entry.Name(); {
			case entry.IsDir():
				if i >= len(own) && name[0] != '.' && name != "node_modules" {
					folders = append(folders, filepath.Join(folders[i], name))
				}
			case isScript(name):
				scripts = append(scripts, script{filepath.Join(folders[i], name), w.language(name, "")})
			}
		}
	}
	return scripts
}

func isScript(name string) bool {
	return slices.ContainsFunc(frontend.Languages, func(l *frontend.Language) bool {
		return l.Extension != "" && strings.EqualFold(l.Extension, filepath.Ext(name))
	})
}

// readDir takes a folder that cannot be read for an empty one.
func readDir(path string, limit int) []os.DirEntry {
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	entries, _ := folder.ReadDir(limit)
	return entries
}

// readIncludes may find too many, since only the loader knows where each is sought.
func (w *workspace) readIncludes(path string, lang *frontend.Language) *includes {
	list := &includes{lang: lang, stamp: w.stamp(path)}
	data, open := w.overlay[path]
	if info, err := os.Stat(path); !open && err == nil && info.Mode().IsRegular() && info.Size() <= maxScriptBytes {
		data, _ = os.ReadFile(path)
	}
	file := source.NewFile(path, data)
	if !strings.Contains(file.Text, includeWord) {
		return list
	}
	for _, d := range lang.Parse(file, nil, new(source.Log)).Directives {
		if d.Word == includeWord {
			written := filepath.FromSlash(strings.ReplaceAll(d.Operand.Text, `\`, "/"))
			beside := filepath.Join(filepath.Dir(path), written)
			if list.paths = append(list.paths, beside); w.stamp(beside) == (stamp{}) && w.documents[beside] == nil {
				list.paths = append(list.paths, absolute(written))
			}
		}
	}
	return list
}

// includeWord is the Word of a syntax.Directive that includes a file.
const includeWord = "include"
