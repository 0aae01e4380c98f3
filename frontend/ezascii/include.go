package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type includer struct {
	loader   *source.Loader
	log      *source.Log
	tokens   []scan.Token
	comments []scan.Comment // from around includes, for the next token kept
	complete bool
}

// expand returns the script's tokens, with those of each included file in place.
// It also reports whether every file could be read.
func expand(file *source.File, loader *source.Loader, log *source.Log) ([]scan.Token, bool) {
	in := &includer{loader: loader, log: log, complete: true}
	in.keep(in.file(file))
	return in.tokens, in.complete
}

func (in *includer) keep(token scan.Token) {
	token.Comments, in.comments = append(in.comments, token.Comments...), nil
	in.tokens = append(in.tokens, token)
}

// file keeps one file's tokens, and returns its End.
//
//	Include = "include" ( string | "(" string ")" | "[" string "]" ) .
func (in *includer) file(file *source.File) scan.Token {
	tokens := scan.Scan(file, lexemes, in.log)
	for ; tokens[0].Kind != scan.End; tokens = tokens[1:] {
		if !tokens[0].Is("include") {
			in.keep(tokens[0])
			continue
		}
		in.comments = append(in.comments, tokens[0].Comments...)
		switch {
		case tokens[1].Kind == scan.String:
			in.include(tokens[1])
			tokens = tokens[1:]
		case len(tokens) > 4 && tokens[2].Kind == scan.String &&
			(tokens[1].Is("(") && tokens[3].Is(")") || tokens[1].Is("[") && tokens[3].Is("]")):
			in.include(tokens[2])
			tokens = tokens[3:]
		default:
			in.log.Errorf(tokens[0].Span, "include needs a path in quotes").Hintf(`as in include "shapes.eza"`)
			in.complete = false
		}
	}
	return tokens[0]
}

func (in *includer) include(path scan.Token) {
	ok := in.loader.Include(path.Span, path.Text, []string{"."}, func(file *source.File) {
		end := in.file(file)
		in.comments = append(in.comments, end.Comments...)
	})
	in.complete = in.complete && ok
}
