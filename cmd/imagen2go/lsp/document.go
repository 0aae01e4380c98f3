package lsp

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend"
)

// A document is a buffer that the editor has open.
type document struct {
	uri     string
	path    string             // made up if the document is not a file
	lang    *frontend.Language // nil if it cannot be told
	version int
	text    string
}

// The protocol's line ends differ from the compiler's, for which "\r\r\n" is only one.
var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// content returns the text for the compiler.
func (d *document) content() []byte {
	if !strings.Contains(d.text, "\r") {
		return []byte(d.text)
	}
	return []byte(lineEnds.Replace(d.text))
}

// preamble returns what the compiler drops from the first line: a byte order mark, and a "#!" line.
func (d *document) preamble() string {
	rest := strings.TrimLeft(d.text, "\ufeff")
	if strings.HasPrefix(rest, "#!") {
		rest = strings.TrimLeftFunc(rest, func(c rune) bool { return c != '\r' && c != '\n' })
	}
	return d.text[:len(d.text)-len(rest)]
}

// lineEnd returns that of the first line.
func (d *document) lineEnd() string {
	switch i := strings.IndexAny(d.text, "\r\n"); {
	case i < 0:
		return "\n"
	case strings.HasPrefix(d.text[i:], "\r\n"):
		return "\r\n"
	default:
		return d.text[i : i+1]
	}
}

func (w *workspace) document(uri string) (*document, error) {
	for _, doc := range w.documents {
		if doc.uri == uri {
			return doc, nil
		}
	}
	if doc := w.documents[filePath(uri)]; doc != nil {
		return doc, nil
	}
	return nil, invalid("the document %.200q is not open", uri)
}

type syncParams struct {
	TextDocument struct {
		URI, LanguageID, Text string
		Version               int
	}
	ContentChanges []struct {
		Range *textRange // nil for the whole text
		Text  string
	}
}

var unfitForNames = strings.NewReplacer(":", "-", "/", "-", `\`, "-", "?", "-")

func (s *server) didOpen(params syncParams) error {
	item := params.TextDocument
	if item.URI == "" {
		return invalid("the document has no URI")
	}
	if earlier, err := s.document(item.URI); err == nil {
		s.close(earlier)
	}
	doc := &document{uri: item.URI, path: filePath(item.URI), version: item.Version, text: item.Text}
	if doc.path == "" {
		// Its includes are sought in the workspace's first folder.
		doc.path = absolute(filepath.Join(append(slices.Clone(s.folders), ".")[0], unfitForNames.Replace(item.URI)))
	}
	doc.lang = s.language(doc.path, item.LanguageID)
	s.documents[doc.path] = doc
	s.edited(doc)
	s.surveyed = false
	// An editor forgets a closed document's diagnostics, so even the same ones must be sent again.
	if old := s.published[doc.path]; old != nil {
		old.Version = nil
	}
	return nil
}

func (s *server) didChange(params syncParams) error {
	doc, err := s.document(params.TextDocument.URI)
	if err != nil {
		return err
	}
	for _, change := range params.ContentChanges {
		start, end := 0, len(doc.text)
		if change.Range != nil {
			start, _ = s.encoding.offset(doc.text, change.Range.Start)
			end, _ = s.encoding.offset(doc.text, change.Range.End)
		}
		doc.text = doc.text[:min(start, end)] + change.Text + doc.text[max(start, end):]
	}
	doc.version = params.TextDocument.Version
	s.edited(doc)
	return nil
}

func (s *server) didClose(params syncParams) error {
	doc, err := s.document(params.TextDocument.URI)
	if err == nil {
		s.close(doc)
	}
	return err
}

func (s *server) diskChanged(struct{}) error {
	s.surveyed = false
	return nil
}

type folderParams struct {
	Event struct{ Added, Removed []identifier }
}

func (s *server) didChangeFolders(params folderParams) error {
	s.changeFolders(params.Event.Added, params.Event.Removed)
	return nil
}
