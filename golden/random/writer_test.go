package random

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A notation is how a language spells the tree.
type notation struct {
	first, last string   // lines around the program
	levels      []string // the binary operators, from the loosest
	assign      string
	forHead     string // a format for the three clauses
	returnValue string // a format
	signGap     string // what stands between two unary operators
	quote       func(string) string
	signature   func(*function) string
	definition  func(*writer, definition) string
}

// Levels of precedence, around those of a notation's binary operators.
const (
	assignLevel = iota
	choiceLevel
	binaryLevel
	unaryLevel   = 20
	primaryLevel = 21
)

// A writer writes a statement a line, and only the parentheses that are needed.
type writer struct {
	*notation
	text          strings.Builder
	lines, indent int
}

func (n *notation) write(program sequence) string {
	w := &writer{notation: n}
	w.linef("%s", n.first)
	program.write(w)
	w.linef("%s", n.last)
	return w.text.String()
}

func (w *writer) linef(format string, args ...any) {
	fmt.Fprintf(&w.text, strings.Repeat("  ", w.indent)+format+"\n", args...)
	w.lines++
}

// expr returns e's text, to stand where what binds below level needs parentheses.
func (w *writer) expr(e *expr, level int) string {
	if e == nil {
		return ""
	}
	e.line = w.lines + 1
	text, own := w.bare(e)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (w *writer) bare(e *expr) (text string, level int) {
	operand := func(i, level int) string { return w.expr(e.operands[i], level) }
	switch e.kind {
	case literalExpr:
		return e.text + w.literal(e.literal), primaryLevel
	case variableExpr:
		return e.text, primaryLevel
	case callExpr:
		return e.text + "(" + strings.Join(w.list(e.operands), ", ") + ")", primaryLevel
	case unaryExpr:
		if e.operands[0].kind == unaryExpr {
			return e.text + w.signGap + operand(0, unaryLevel), unaryLevel
		}
		return e.text + operand(0, unaryLevel), unaryLevel
	case binaryExpr:
		own := binaryLevel + slices.IndexFunc(w.levels, func(ops string) bool { return slices.Contains(strings.Fields(ops), e.text) })
		return operand(0, own) + " " + e.text + " " + operand(1, own+1), own
	case assignExpr:
		return operand(0, primaryLevel) + " " + w.assign + " " + operand(1, assignLevel), assignLevel
	case updateExpr:
		if len(e.operands) == 1 {
			return operand(0, primaryLevel) + e.text, assignLevel
		}
		return operand(0, primaryLevel) + " " + e.text + " " + operand(1, assignLevel), assignLevel
	case choiceExpr:
		return operand(0, binaryLevel) + " ? " + operand(1, choiceLevel) + " : " + operand(2, choiceLevel), choiceLevel
	}
	return w.form(e), primaryLevel
}

func (w *writer) form(e *expr) string {
	text, rest := "", e.text
	for _, operand := range e.operands {
		before, after, _ := strings.Cut(rest, "%s")
		level := assignLevel
		if strings.IndexAny(after, "[.$") == 0 {
			level = primaryLevel
		}
		if operand.kind == literalExpr && strings.HasPrefix(after, ".") {
			level++ // or else the dot would be part of the number
		}
		text, rest = text+before+w.expr(operand, level), after
	}
	return text + rest
}

func (w *writer) list(list []*expr) (texts []string) {
	for _, e := range list {
		texts = append(texts, w.expr(e, assignLevel))
	}
	return texts
}

func (w *writer) literal(v value) string {
	switch v := v.(type) {
	case string:
		return w.quote(v)
	case float64:
		return withPoint(strconv.FormatFloat(v, 'f', -1, 64))
	}
	return fmt.Sprint(v)
}

func withPoint(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}

// clause returns a definition or an expression without its semicolon.
func (w *writer) clause(s stmt) string {
	if s, ok := s.(definition); ok {
		return w.definition(w, s)
	}
	e, _ := s.(*expr)
	return w.expr(e, assignLevel)
}

func (w *writer) body(s stmt) {
	if _, braced := s.(block); !braced {
		w.indent++
		defer func() { w.indent-- }()
	}
	s.write(w)
}

func (e *expr) write(w *writer)      { w.linef("%s;", w.clause(e)) }
func (s definition) write(w *writer) { w.linef("%s;", w.clause(s)) }

func (s sequence) write(w *writer) {
	for _, inner := range s {
		inner.write(w)
	}
}

func (s block) write(w *writer) {
	w.linef("{")
	w.body(sequence(s))
	w.linef("}")
}

func (s ifStmt) write(w *writer) {
	w.linef("if (%s)", w.clause(s.test))
	w.body(s.then)
	if s.otherwise != nil {
		w.linef("else")
		w.body(s.otherwise)
	}
}

func (s loop) write(w *writer) {
	switch s.keyword {
	case "do":
		w.linef("do")
		w.body(s.body)
		w.linef("while (%s);", w.clause(s.test))
		return
	case "for":
		w.linef(w.forHead, w.clause(s.init), w.clause(s.test), w.clause(s.step))
	default:
		w.linef("while (%s)", w.clause(s.test))
	}
	w.body(s.body)
}

func (s eachLoop) write(w *writer) {
	w.linef("for (%s %s : %s)", s.visitor.typ, s.visitor.name, w.clause(s.list))
	s.body.write(w)
}

// initialised returns what follows the name or the type of a variable that has a first value.
func (w *writer) initialised(t typ, v *expr) string {
	brackets := strings.TrimPrefix(string(t), string(t.element()))
	switch {
	case v == nil:
		return brackets
	case v.text == sizedForm:
		return w.clause(v)
	}
	return brackets + " = " + w.clause(v)
}

func (s jump) write(w *writer) {
	if s.value != nil {
		w.linef(w.returnValue, w.clause(s.value))
		return
	}
	w.linef("%s;", s.keyword)
}

func (s framed) write(w *writer) {
	w.linef("%s", w.clause(s.head))
	s.body.write(w)
}

func (s *function) write(w *writer) {
	w.linef("%s", w.signature(s))
	s.body.write(w)
}

// paramList joins the parameters as spell writes them.
func (s *function) paramList(spell func(symbol) string) string {
	var params []string
	for _, p := range s.params {
		params = append(params, spell(p))
	}
	return "(" + strings.Join(params, ", ") + ")"
}

func untypedSignature(fn *function) string {
	return "fun " + fn.name + fn.paramList(func(p symbol) string { return p.name })
}
