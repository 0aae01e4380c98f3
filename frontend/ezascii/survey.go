package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A survey has what the grammar needs to know of names: c(map) is a call or a canvas
// according to what c is, and that may be declared further down. It looks only at
// tokens, and knows no scopes. Parse and Check both ask it, so that they agree.
type survey struct {
	functions map[string]bool
	assigned  map[string]bool // anywhere, by "<-" or as a parameter
	textual   map[string]bool // anywhere, by a "<-" with a string in its value
}

func newSurvey(tokens []scan.Token) survey {
	s := survey{map[string]bool{}, map[string]bool{}, map[string]bool{}}
	inHeading := false
	for i, t := range tokens[:len(tokens)-1] {
		switch next := tokens[i+1]; {
		case t.Is("fun") || t.Is("Fun"):
			inHeading, s.functions[next.Text] = true, true
		case t.Is(")") || t.Is("{"):
			inHeading = false
		case t.Kind != scan.Name && !t.Is("map"):
		case inHeading && !next.Is("("):
			s.assigned[t.Text] = true
		case next.Is("<") && isArrow(next, tokens[i+2]):
			s.assigned[t.Text] = true
			s.textual[t.Text] = s.textual[t.Text] || hasString(tokens[i+3:])
		}
	}
	return s
}

// hasString reports whether the value that the tokens start with has a string in it.
func hasString(tokens []scan.Token) bool {
	for i, t := range tokens {
		if i > 0 && t.NewLine || t.Kind == scan.End || t.Is(";") || t.Is("|") || t.Is("}") || t.Is("include") {
			break
		}
		if t.Kind == scan.String {
			return true
		}
	}
	return false
}

// isArrow reports whether two tokens touch to make "<-".
func isArrow(less, minus scan.Token) bool {
	return less.Is("<") && minus.Is("-") && less.Span.End == minus.Span.Start
}

// isVariable decides whether name(map) is a canvas with its map, and no call.
func (s survey) isVariable(name string) bool { return s.assigned[name] && !s.functions[name] }

// isParam decides whether a call of the name declares a parameter.
func (s survey) isParam(name string) bool { return name == "param" && !s.functions[name] }

// isRender decides whether the name means true, after the target of an output.
func (s survey) isRender(name string) bool {
	return name == "render" && !s.assigned[name] && !s.functions[name]
}

// assigns decides whether x -> name assigns a variable, rather than writing a file.
// The next token follows the name, and the params are those of the function around it.
func (s survey) assigns(x syntax.Expr, name string, next scan.Token, params []*syntax.Var) bool {
	return isAttribute(x) && !s.textual[name] && !next.Is("(") && !next.Is("+") &&
		!slices.ContainsFunc(params, func(v *syntax.Var) bool { return v.Name.Text == name })
}

func isAttribute(x syntax.Expr) bool {
	_, ok := syntax.Unparen(x).(*syntax.Member)
	return ok
}
