package lsp

import (
	"errors"

	"github.com/imagen2go/imagen2go/frontend/format"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// formatting gives null for a script with a syntax error, which the diagnostics already show.
func (s *server) formatting(params documentParams) (any, error) {
	doc, err := s.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	a := s.home(doc)
	if a == nil {
		return nil, nil
	}
	edits, err := format.Edits(a.lang, source.NewFile(doc.path, s.overlay[doc.path]))
	if errors.Is(err, format.ErrChanged) {
		return nil, bug(err)
	} else if err != nil {
		return nil, nil
	}
	converted := []textEdit{}
	for _, e := range edits {
		converted = append(converted, s.textEdit(e))
	}
	return converted, nil
}
