package syntax

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// An Expr is an expression, or a part of one.
type Expr interface {
	Node
	isExpr()
}

// At is the text that an expression covers. It makes an Expr of whatever embeds it.
type At struct{ Span source.Span }

// Extent returns the span.
func (a At) Extent() source.Span { return a.Span }
func (At) isExpr()               {}

type (
	// A Name is an identifier, or a keyword that stands where one could, such as
	// int, null, foto or blank.
	Name struct {
		At
		Text    string
		Keyword bool
	}

	// A Literal holds its value in the field for its Kind. The minus sign before an
	// integer may be a part of it, since only then does the lowest one fit.
	Literal struct {
		At
		Kind scan.Kind // Int, Real or String
		Int  int32
		Hex  bool
		Real float64
		Text string
	}

	// A Paren is `(X)`.
	Paren struct {
		At
		X Expr
	}

	// A Unary is `-X`. So is EZ-ASCII's test of a cell, `>X`, and FotoScript's fraction, `.X`.
	Unary struct {
		At
		Op scan.Token
		X  Expr
	}

	// A Binary is `X + Y`. So is EZ-ASCII's `X, Y` in parentheses, and FotoScript's
	// `X.Y`, which the type of X makes a field or a sum.
	Binary struct {
		At
		X  Expr
		Op scan.Token
		Y  Expr
	}

	// A Pair is `X:Y`, a range or an entry of a map in EZ-ASCII.
	Pair struct {
		At
		X, Y Expr
	}

	// A Choose is `Cond ? Then : Else`.
	Choose struct {
		At
		Cond       Expr
		Question   source.Span
		Then, Else Expr
	}

	// An Assign is `Target = Value` or `Target <- Value`.
	Assign struct {
		At
		Target Expr
		Op     source.Span
		Value  Expr
	}

	// An Update is `Target += Value` or its like. `Target++` and `++Target` have no Value.
	Update struct {
		At
		Target Expr
		Op     scan.Token
		Value  Expr
	}

	// An Output is EZ-ASCII's `X -> Target, Render`. Render may be nil.
	Output struct {
		At
		X              Expr
		Arrow          source.Span
		Target, Render Expr
	}

	// A Call is `Func(Args)`, where Func is a Name or a Member.
	Call struct {
		At
		Func Expr
		Args []Expr
	}

	// A Command is a call without parentheses: IML's `print a, b`, SIGL's
	// `polygon { … }`, and nearly every line of FotoScript.
	Command struct {
		At
		Name *Name
		Args []Expr
	}

	// A Member is `X.Name`, `X::Name` or `X$Name`.
	Member struct {
		At
		X    Expr
		Op   scan.Token
		Name *Name
	}

	// An Index is `X[Keys]`. A key that is left out, as in `c[row,]`, is nil.
	Index struct {
		At
		X    Expr
		Keys []Expr
	}

	// A List is `{Items}`: a list's elements, a map, a path or a point.
	List struct {
		At
		Items []Expr
	}
)

// NewName returns the node for a token that is a word.
func NewName(word scan.Token) *Name { return &Name{At{word.Span}, word.Text, word.Kind == scan.Symbol} }

// String quotes the name for a message.
func (n *Name) String() string { return fmt.Sprintf("%.40q", n.Text) }

// Unparen returns e without the parentheses around it.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}
