package imagen

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

const version = "1.0"

var directives = []string{"version", "include"}

type preprocessor struct {
	loader   *source.Loader
	log      *source.Log
	tokens   []scan.Token
	comments []scan.Comment // from around directives, for the next token kept
	complete bool           // every include was read
}

// preprocess returns the script's tokens with the directives carried out.
func preprocess(file *source.File, loader *source.Loader, log *source.Log) (tokens []scan.Token, complete bool) {
	p := &preprocessor{loader: loader, log: log, complete: true}
	tokens = scan.Scan(file, lexemes, log)
	p.requireVersion(tokens)
	p.tokens = make([]scan.Token, 0, len(tokens))
	p.keep(p.expand(tokens))
	return p.tokens, p.complete
}

// requireVersion stays quiet about a misplaced or misspelt directive,
// which gets a message of its own.
func (p *preprocessor) requireVersion(tokens []scan.Token) {
	for i, t := range tokens {
		if t.Is("#") && (tokens[i+1].Text == "version" || i == 0 && tokens[1].Text != "include" && !tokens[1].NewLine) {
			return
		}
	}
	p.log.Errorf(tokens[0].Span, "a script must start with #version %q", version)
}

func (p *preprocessor) keep(token scan.Token) {
	if p.comments != nil {
		token.Comments, p.comments = append(p.comments, token.Comments...), nil
	}
	p.tokens = append(p.tokens, token)
}

// expand keeps one file's tokens, and returns its End.
func (p *preprocessor) expand(tokens []scan.Token) scan.Token {
	for i, first := 0, 0; ; {
		switch token := tokens[i]; {
		case token.Kind == scan.End:
			return token
		case token.Is("#"):
			p.comments = append(p.comments, token.Comments...)
			taken := p.directive(tokens[i:], i == first)
			if taken == 1 && i == first {
				first++ // a lone "#" does not put #version out of place
			}
			i += taken
			// The directive stood between the comments around it.
			if next := &tokens[i]; len(next.Comments) == 0 {
				next.Gap = true
			} else {
				next.Comments[0].Gap = true
			}
		default:
			p.keep(token)
			i++
		}
	}
}

// directive carries out one directive, and returns how many tokens it took.
//
//	Directive = "#" ( "version" | "include" ) string .
func (p *preprocessor) directive(tokens []scan.Token, first bool) int {
	hash, word := tokens[0], tokens[1]
	span := hash.Span.To(word.Span)
	if word.Kind != scan.Name || !slices.Contains(directives, word.Text) {
		const hint = "the directives are #version and #include, and a comment starts with //"
		if word.NewLine || word.Kind == scan.End {
			p.log.Errorf(hash.Span, `this "#" starts no directive`).Hintf("remove it: " + hint)
			return 1
		}
		p.log.Errorf(span, "unknown directive %q", span.Text()).Hintf(hint).Suggest(word.Text, directives)
		return p.skipLine(tokens)
	}
	operand := tokens[2]
	switch {
	case operand.Kind == scan.Bad:
		return p.skipLine(tokens)
	case operand.Kind != scan.String:
		example := map[string]string{"version": version, "include": "shapes.imagen"}[word.Text]
		p.log.Errorf(span, "#%s needs a string", word.Text).Hintf("as in #%s %q", word.Text, example)
		return p.skipLine(tokens)
	case word.Text == "include":
		p.include(operand)
	case !first:
		p.log.Errorf(span, "#version must be the first thing in its file")
	case operand.Text != version:
		p.log.Errorf(operand.Span, "unknown version %q", operand.Text).Hintf("the only version is %q", version)
	}
	return 3
}

func (p *preprocessor) skipLine(tokens []scan.Token) int {
	p.complete = false
	return 1 + slices.IndexFunc(tokens[1:], func(t scan.Token) bool { return t.NewLine || t.Kind == scan.End })
}

func (p *preprocessor) include(name scan.Token) {
	ok := p.loader.Include(name.Span, name.Text, nil, func(file *source.File) {
		end := p.expand(scan.Scan(file, lexemes, p.log))
		p.comments = append(p.comments, end.Comments...)
	})
	p.complete = p.complete && ok
}
