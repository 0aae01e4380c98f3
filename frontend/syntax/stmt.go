package syntax

import (
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A Node is a statement, an expression or a Var.
type Node interface{ Extent() source.Span }

// A Stmt is a statement or a declaration.
type Stmt interface {
	Node
	Source() *source.Origin
}

type (
	// A Bad is a statement that has been reported as a syntax error.
	Bad struct {
		source.Origin
		Names    []*Name      // all that are in it
		Declares []scan.Token // the variables that it had declared before it went wrong
	}

	// A Block is a pair of braces, or the one statement or none that an if or a
	// loop controls without them.
	Block struct {
		source.Origin
		Stmts   []Stmt
		Closing []source.Remark // the comments after the last statement
		Open    source.Span     // of the opening brace; nowhere if there is none
		End     source.Span     // of the closing brace, or of what shows it to be missing
	}

	// A Func defines a function.
	Func struct {
		source.Origin
		Name   *Name
		Params []*Var
		Result *Name // nil if no type is written
		List   bool  // the result is a list of that type
		Body   *Block
	}

	// A Decl is Imagen's `default int a, b = 1;` or IML's `var a, b : integer;`.
	Decl struct {
		source.Origin
		Default bool
		Vars    []*Var
	}

	// An Eval is an expression that stands as a statement.
	Eval struct {
		source.Origin
		X Expr
	}

	// A Sequence is EZ-ASCII's `i <- 0, j <- 9`.
	Sequence struct {
		source.Origin
		Stmts []Stmt
	}

	// An If has no Cond if FotoScript leaves the test out.
	If struct {
		source.Origin
		Cond Expr
		Then *Block
		Else Stmt // nil, a *Block or an *If
	}

	// A Loop is while, do or for. Any of Init, Cond and Post may be nil.
	Loop struct {
		source.Origin
		Init     Stmt
		Cond     Expr
		Post     Stmt
		Body     *Block
		TestLast bool
	}

	// An Each is Imagen's `for (Var : List) Body`.
	Each struct {
		source.Origin
		Var  *Var
		List Expr
		Body *Block
	}

	// A Foreach is FotoScript's. It makes its choice once for each photo.
	Foreach struct {
		source.Origin
		Choice *If
	}

	// A Transform is SIGL's `rotate(90) { … }`.
	Transform struct {
		source.Origin
		Call *Call
		Body *Block
	}

	// A Jump is break or continue.
	Jump struct {
		source.Origin
		Word string
	}

	// A Return may lack its Value.
	Return struct {
		source.Origin
		Value Expr
	}

	// A Program is IML's `program Name;`.
	Program struct {
		source.Origin
		Name *Name
	}

	// An End is IML's `end.`.
	End struct{ source.Origin }
)

// Braced reports whether the block is written with braces.
func (b *Block) Braced() bool { return b.Open.File != nil }

// Bounds returns the block's first token and its last, or the statement that is both.
func (b *Block) Bounds() (from, to source.Span) {
	if b.Braced() {
		return b.Open, b.End
	}
	return b.Span, b.Span
}

// A Var is one variable of a Decl, or a function's parameter.
type Var struct {
	Name  *Name
	Type  *Name // nil if the language declares none; those of one Decl share it
	Value Expr  // may be nil

	List   bool // it is a list of the Type
	Length Expr // of the list, or nil; in IML, those of one Decl share it
}

// Extent returns the span of the name and the value.
func (v *Var) Extent() source.Span {
	if v.Value == nil {
		return v.Name.Span
	}
	return v.Name.Span.To(v.Value.Extent())
}
