package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// A publication is all the diagnostics of one file.
type publication struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

// add keeps one of a diagnostic that several scripts have in a file which they share.
func (p *publication) add(d diagnostic) {
	if !slices.ContainsFunc(p.Diagnostics, func(other diagnostic) bool { return other.Range == d.Range && other.Message == d.Message }) {
		p.Diagnostics = append(p.Diagnostics, d)
	}
}

// publications are by path.
type publications map[string]*publication

func (s *server) publicationOf(path string, all publications) *publication {
	if all[path] == nil {
		all[path] = &publication{URI: s.uri(path), Diagnostics: []diagnostic{}}
		if doc := s.documents[path]; doc != nil {
			all[path].Version = new(doc.version)
		}
	}
	return all[path]
}

// publish sends the diagnostics that have changed, of the open documents and of what they include.
func (s *server) publish() error {
	s.due = false
	all, homes := publications{}, map[script]*analysis{}
	for _, path := range slices.Sorted(maps.Keys(s.documents)) {
		// A script that trips the compiler must not cost the others their diagnostics.
		s.complain(guard(func() error {
			if a := s.home(s.documents[path]); a != nil {
				homes[a.script] = a
				s.collect(a, path, all)
			}
			return nil
		}))
	}
	s.analyses = homes
	for path, old := range s.published {
		if all[path] == nil || all[path].URI != old.URI {
			s.notify("textDocument/publishDiagnostics", publication{URI: old.URI, Diagnostics: []diagnostic{}})
		}
	}
	for _, path := range slices.Sorted(maps.Keys(all)) {
		if !reflect.DeepEqual(all[path], s.published[path]) {
			s.notify("textDocument/publishDiagnostics", all[path])
		}
	}
	s.published = all
	return nil
}

// collect adds the diagnostics that an analysis has for a document and for what that includes.
func (s *server) collect(a *analysis, path string, all publications) {
	own := s.publicationOf(path, all)
	var files []*source.File
	if file := a.file(path); file != nil {
		files = a.within(file)
	}
	for _, d := range a.Diagnostics {
		if d.Span.File == nil {
			own.add(s.diagnostic(d))
		} else if slices.Contains(files, d.Span.File) || a.Info == nil && d.Span.File.Path == path {
			s.publicationOf(absolute(d.Span.File.Path), all).add(s.diagnostic(d))
		}
	}
	if files == nil {
		return
	}
	for _, include := range a.Info.Tree.Directives {
		if include.Included != nil && slices.Contains(files, include.Span.File) {
			if d := a.marker(include); d != nil {
				s.publicationOf(absolute(include.Span.File.Path), all).add(s.diagnostic(d))
			}
		}
	}
}

// marker returns the diagnostic that sums up an included file's worst ones, or nil if it has none.
func (a *analysis) marker(include *syntax.Directive) *source.Diagnostic {
	files := a.within(include.Included)
	for _, severity := range []source.Severity{source.Error, source.Warning} {
		var notes []source.Note
		for _, d := range a.Diagnostics {
			if d.Severity == severity && slices.Contains(files, d.Span.File) {
				notes = append(notes, source.Note{Span: d.Span, Message: d.Message})
			}
		}
		if notes == nil {
			continue
		}
		message := placed(notes[0].Span, notes[0].Message)
		if len(notes) > 1 {
			message += fmt.Sprintf(" (and %d more)", len(notes)-1)
		}
		return &source.Diagnostic{Severity: severity, Span: include.Operand.Span, Message: message, Notes: notes}
	}
	return nil
}

// placed puts a file's name and a line before a message.
func placed(at source.Span, message string) string {
	if at.File == nil {
		return message
	}
	return fmt.Sprintf("%s:%d: %s", filepath.Base(at.File.Path), at.Line(), message)
}

func (s *server) diagnostic(d *source.Diagnostic) diagnostic {
	out := diagnostic{Severity: severityError, Source: "imagen2go", Message: d.Message}
	if d.Severity == source.Warning {
		out.Severity = severityWarning
	}
	if d.Span.File != nil {
		out.Range = s.textRange(d.Span)
	}
	if d.Hint != "" {
		out.Message += "\n" + d.Hint
	}
	for _, note := range d.Notes {
		if note.Span.File != nil {
			out.Related = append(out.Related, related{s.location(note.Span), note.Message})
		}
	}
	return out
}
