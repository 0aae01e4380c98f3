package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// newPreprocessor returns one that seeks an include in the working directory too.
//
//	Include = "include" ( string | "(" string ")" | "[" string "]" ) .
func newPreprocessor(loader *source.Loader, log *source.Log) *parse.Preprocessor {
	p := &parse.Preprocessor{Lexemes: Lexemes, Loader: loader, Log: log, Folders: []string{"."}}
	p.Directive = func(tokens []scan.Token, i int) (*syntax.Directive, int) {
		switch t := tokens[i:]; {
		case !t[0].Is("include"):
			return nil, 0
		case t[1].Kind == scan.String:
			return &syntax.Directive{Span: t[0].Span.To(t[1].Span), Word: "include", Operand: t[1]}, 2
		case len(t) > 4 && t[2].Kind == scan.String && (t[1].Is("(") && t[3].Is(")") || t[1].Is("[") && t[3].Is("]")):
			return &syntax.Directive{Span: t[0].Span.To(t[3].Span), Word: "include", Operand: t[2]}, 4
		}
		log.Errorf(tokens[i].Span, "include needs a path in quotes").Hintf(`as in include "shapes.eza"`)
		p.Lose()
		return nil, 1 + slices.IndexFunc(tokens[i+1:], func(t scan.Token) bool { return t.NewLine || t.Kind == scan.End })
	}
	return p
}
