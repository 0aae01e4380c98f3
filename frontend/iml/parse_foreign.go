package iml

import (
	"cmp"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Habits from C and Pascal that IML does not share, each with what to write.

var foreignTypes = map[string]string{
	"int": "integer", "long": "integer", "bool": "integer", "boolean": "integer",
	"float": "real", "double": "real", "void": "null",
}

var foreignOperators = map[string]string{
	"?":  "use an if statement",
	":=": "to assign, write =",
	"<>": `for "not equal", write !=`,
}

var updates = []string{"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}

// rejectOperator explains an operator that follows x, if IML lacks it.
func (p parser) rejectOperator(x expr) {
	hint := foreignOperators[p.Tok.Text]
	if p.At(updates...) {
		target := brief(x.span())
		hint = "write " + target + " = " + target + " " + strings.TrimSuffix(p.Tok.Text, "=") + " ..."
	}
	if hint != "" && p.Tok.Kind == scan.Symbol {
		p.Fail(p.Log.Errorf(p.Tok.Span, "IML has no %s operator", p.Tok).Hintf("%s", hint))
	}
}

// atStep reports whether ++ or -- is next. They are not tokens, since a--b subtracts.
func (p parser) atStep() bool {
	return p.At("+", "-") && p.Peek(1).Is(p.Tok.Text) && p.Peek(1).Span.Start == p.Tok.Span.End
}

// rejectStep explains the ++ or -- at Tok.
func (p parser) rejectStep(target source.Span) {
	p.Fail(p.Log.Errorf(p.Tok.Span.To(p.Peek(1).Span), `IML has no "%s%[1]s" operator`, p.Tok.Text).
		Hintf("write %s = %[1]s %s 1", brief(target), p.Tok.Text))
}

// brief returns some of the script's text, or a stand-in if it is too long for a hint.
func brief(span source.Span) string {
	if text := span.Text(); len(text) <= 40 && !strings.Contains(text, "\n") {
		return text
	}
	return "x"
}

func (p parser) atTypeFirst() bool {
	isType := p.atType() || p.At("null") || p.Tok.Kind == scan.Name && foreignTypes[p.Tok.Text] != ""
	return isType && (p.Peek(1).Kind == scan.Name || p.Peek(1).Is("main")) && !p.Peek(1).NewLine
}

func (p parser) typeMeant() string { return cmp.Or(foreignTypes[p.Tok.Text], p.Tok.Text) }

// rejectTypeFirst explains a declaration in the manner of C, if one is next.
func (p parser) rejectTypeFirst() {
	if !p.atTypeFirst() {
		return
	}
	d := p.Log.Errorf(p.Tok.Span, "a declaration does not start with its type")
	switch name := p.Peek(1); {
	case name.Is("main"):
		d.Hintf("write main() { ... }")
	case p.Peek(2).Is("("):
		d.Hintf("write function %s(...) : %s", name.Text, p.typeMeant())
	default:
		d.Hintf("write var %s : %s;", name.Text, p.typeMeant())
	}
	p.Fail(d)
}

// rejectValue explains why no value starts at Tok.
func (p parser) rejectValue() {
	next := p.Peek(1)
	switch {
	case p.At(".") && (next.Kind == scan.Int || next.Kind == scan.Real):
		p.Fail(p.Log.Errorf(p.Tok.Span.To(next.Span), "a real needs a digit before its point").Hintf("write 0.%s", brief(next.Span)))
	case p.At("image") && (next.Is(".") || next.Is(":") || next.Is("(")):
		p.Fail(p.Log.Errorf(next.Span, `expected "::" after "image"`).Hintf(constructorHint))
	case p.At("pixel") && next.Is("("):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"pixel" is a type, not a function`).Hintf("rgb(r, g, b) makes a pixel"))
	case p.atType() && (next.Is("(") || next.Is(")") && p.Last().Is("(")):
		p.Fail(p.Log.Errorf(p.Tok.Span, "IML has no casts").Hintf("a number converts when it is assigned, passed or returned"))
	case p.At("main") && next.Is("("):
		p.Fail(p.Log.Errorf(p.Tok.Span, `"main" cannot be called`))
	}
	p.Expected("a value")
}
