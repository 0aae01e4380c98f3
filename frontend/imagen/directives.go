package imagen

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

var versions = map[string]*scan.Syntax{"1.0": Lexemes, "2.0": Lexemes2}

var directives = []string{"version", "include"}

type preprocessor struct{ *parse.Preprocessor }

func newPreprocessor(lexemes *scan.Syntax, loader *source.Loader, log *source.Log) preprocessor {
	p := preprocessor{&parse.Preprocessor{Lexemes: lexemes, Declared: declaredVersion, Loader: loader, Log: log, Paragraphs: true}}
	p.Directive = p.directive
	return p
}

// declaredVersion returns the lexemes of the version that opens a file, or nil.
func declaredVersion(file *source.File) *scan.Syntax {
	t := scan.Opening(file, Lexemes, 3)
	if !t[0].Is("#") || t[1].Text != "version" || t[2].Kind != scan.String {
		return nil
	}
	return versions[t[2].Text]
}

// likelyVersion is for a file that is read by itself. If it names no version, as one
// that is meant to be included need not, it gets the one with fewer syntax errors.
func likelyVersion(file *source.File) *scan.Syntax {
	if declared := declaredVersion(file); declared != nil {
		return declared
	}
	errors := func(lexemes *scan.Syntax) int {
		log := new(source.Log)
		parseAs(lexemes, file, nil, log)
		return log.Errors()
	}
	if older := errors(Lexemes); older > 0 && errors(Lexemes2) < older {
		return Lexemes2
	}
	return Lexemes
}

// Directive = "#" ( "version" | "include" ) string .
func (p preprocessor) directive(tokens []scan.Token, i int) (*syntax.Directive, int) {
	if !tokens[i].Is("#") {
		return nil, 0
	}
	hash, word := tokens[i], tokens[i+1]
	span := hash.Span.To(word.Span)
	if word.Kind != scan.Name || !slices.Contains(directives, word.Text) {
		const hint = "the directives are #version and #include, and a comment starts with //"
		if word.NewLine || word.Kind == scan.End {
			p.Log.Errorf(hash.Span, `this "#" starts no directive`).Hintf("remove it: " + hint)
			return nil, 1
		}
		p.Log.Errorf(span, "unknown directive %q", span.Text()).Hintf(hint).Suggest(word.Text, directives)
		return nil, p.skipLine(tokens[i:])
	}
	operand := tokens[i+2]
	switch {
	case operand.Kind == scan.Bad:
		return nil, p.skipLine(tokens[i:])
	case operand.Kind != scan.String:
		example := map[string]string{"version": "2.0", "include": "shapes.imagen"}[word.Text]
		p.Log.Errorf(span, "#%s needs a string", word.Text).Hintf("as in #%s %q", word.Text, example)
		return nil, p.skipLine(tokens[i:])
	case word.Text == "include":
	// A lone "#" does not put #version out of place.
	case slices.ContainsFunc(tokens[:i], func(t scan.Token) bool { return !t.Is("#") }):
		p.Log.Errorf(span, "#version must be the first thing in its file")
	case versions[operand.Text] == nil:
		p.Log.Errorf(operand.Span, "unknown version %q", operand.Text).Hintf(`the versions are "1.0" and "2.0"`)
	}
	return &syntax.Directive{Span: span.To(operand.Span), Word: word.Text, Operand: operand}, 3
}

func (p preprocessor) skipLine(tokens []scan.Token) int {
	p.Lose()
	return 1 + slices.IndexFunc(tokens[1:], func(t scan.Token) bool { return t.NewLine || t.Kind == scan.End })
}

// requireVersion is no part of the grammar, since a file that is included needs none.
// It stays quiet about a misplaced or misspelt directive, which has a message of its own.
func requireVersion(tree *syntax.Tree, log *source.Log) {
	tokens := tree.Tokens
	for i, t := range tokens {
		if t.Is("#") && t.Span.File == tree.File && (tokens[i+1].Text == "version" || i == 0 && tokens[1].Text != "include" && !tokens[1].NewLine) {
			return
		}
	}
	version := "1.0"
	if tree.Lexemes[tree.File] == Lexemes2 {
		version = "2.0"
	}
	log.Errorf(tokens[0].Span, "a script must start with #version %q", version)
}
