package golden

import (
	"fmt"
	"strconv"
	"strings"
)

// The syntax of random Imagen programs. It shares nothing with the compiler.

type (
	// An rExpr is a literal, a variable, a call, or an operator with one or two operands.
	rExpr struct {
		kind     rExprKind
		text     string // a name or an operator
		literal  rValue
		operands []*rExpr
		line     int // set when it is written
	}
	rExprKind int

	// An rValue is an int or a string; the other field stays zero.
	rValue struct {
		n int32
		s string
	}

	rStmt interface{ write(*rWriter) }

	rDefine struct {
		isDefault bool
		typ       string
		names     []string
		values    []*rExpr // nil where there is no initialiser
	}
	rAssign struct {
		name  string
		value *rExpr
	}
	rCallStmt struct{ call *rExpr }
	rBlock    []rStmt
	rIf       struct {
		cond            *rExpr
		then, otherwise rStmt
	}
	rLoop struct {
		keyword    string // while, do or for
		init, step rStmt  // of a for
		cond       *rExpr
		body       rStmt
	}
	rJump struct {
		keyword string // break, continue, return, or none for the empty statement
		value   *rExpr
	}
	rFunc struct {
		result, name string
		params       []rParam
		body         rBlock
	}
	rParam struct{ typ, name string }
)

const (
	rInt rExprKind = iota
	rString
	rVariable
	rCall
	rUnary
	rBinary
)

var rPrecedence = map[string]int{
	"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 3, ">": 3, "<=": 3, ">=": 3, "+": 4, "-": 4, "*": 5, "/": 5, "%": 5,
}

// An rWriter writes a statement a line, and only the parentheses that are needed.
type rWriter struct {
	strings.Builder
	lines int
}

func writeImagen(program rBlock) string {
	w := &rWriter{}
	w.linef(`#version "1.0"`)
	for _, s := range program {
		s.write(w)
	}
	return w.String()
}

func (w *rWriter) linef(format string, args ...any) {
	fmt.Fprintf(w, format+"\n", args...)
	w.lines++
}

// expr returns e's text, to stand where operators below level need parentheses.
func (w *rWriter) expr(e *rExpr, level int) string {
	e.line = w.lines + 1
	switch e.kind {
	case rInt:
		return e.text + strconv.Itoa(int(e.literal.n))
	case rString:
		return strconv.Quote(e.literal.s)
	case rVariable:
		return e.text
	case rUnary:
		return e.text + w.expr(e.operands[0], 6)
	case rCall:
		var args []string
		for _, arg := range e.operands {
			args = append(args, w.expr(arg, 0))
		}
		return e.text + "(" + strings.Join(args, ", ") + ")"
	}
	own := rPrecedence[e.text]
	text := w.expr(e.operands[0], own) + " " + e.text + " " + w.expr(e.operands[1], own+1)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

// clause returns a definition or an assignment without its semicolon.
func (w *rWriter) clause(s rStmt) string {
	if s, ok := s.(rAssign); ok {
		return s.name + " = " + w.expr(s.value, 0)
	}
	define := s.(rDefine)
	var parts []string
	for i, name := range define.names {
		if define.values[i] != nil {
			name += " = " + w.expr(define.values[i], 0)
		}
		parts = append(parts, name)
	}
	text := define.typ + " " + strings.Join(parts, ", ")
	if define.isDefault {
		return "default " + text
	}
	return text
}

func (s rDefine) write(w *rWriter)   { w.linef("%s;", w.clause(s)) }
func (s rAssign) write(w *rWriter)   { w.linef("%s;", w.clause(s)) }
func (s rCallStmt) write(w *rWriter) { w.linef("%s;", w.expr(s.call, 0)) }

func (s rBlock) write(w *rWriter) {
	w.linef("{")
	for _, inner := range s {
		inner.write(w)
	}
	w.linef("}")
}

func (s rIf) write(w *rWriter) {
	w.linef("if (%s)", w.expr(s.cond, 0))
	s.then.write(w)
	if s.otherwise != nil {
		w.linef("else")
		s.otherwise.write(w)
	}
}

func (s rLoop) write(w *rWriter) {
	switch s.keyword {
	case "do":
		w.linef("do")
		s.body.write(w)
		w.linef("while (%s);", w.expr(s.cond, 0))
		return
	case "for":
		w.linef("for (%s; %s; %s)", w.clause(s.init), w.expr(s.cond, 0), w.clause(s.step))
	default:
		w.linef("while (%s)", w.expr(s.cond, 0))
	}
	s.body.write(w)
}

func (s rJump) write(w *rWriter) {
	if s.value != nil {
		w.linef("return %s;", w.expr(s.value, 0))
		return
	}
	w.linef("%s;", s.keyword)
}

func (s *rFunc) write(w *rWriter) {
	var params []string
	for _, p := range s.params {
		params = append(params, p.typ+" "+p.name)
	}
	w.linef("%s %s(%s)", s.result, s.name, strings.Join(params, ", "))
	s.body.write(w)
}
