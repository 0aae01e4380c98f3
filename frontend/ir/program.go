// Package ir is the typed program that every front end produces and the code
// generator consumes.
//
// It keeps what a reader of the generated Go wants to find again: structured
// statements, and the script's names, comments and order. It drops what makes
// the languages differ: every conversion is explicit, every name is resolved,
// and whatever is not arithmetic or control flow is a call of a Routine.
//
// Operands and arguments are evaluated from left to right.
package ir

import "github.com/imagen2go/imagen2go/frontend/source"

// A Program is a whole script.
type Program struct {
	Name    string          // the script's file name, without folders
	Header  []source.Remark // the comment that opens the script
	Footer  []source.Remark // the comments after its last declaration
	Globals []*Global
	Params  []*Param
	Setup   []Stmt // runs before the command line is read
	Run     *Func  // sets the globals and runs the script; nothing calls it
	Funcs   []*Func
}

// A Var is a variable. Two Vars may share a name.
type Var struct {
	Name   string
	Type   Type
	Global bool
	Span   source.Span // of its name, where it is declared
}

// A Global declares a global variable, which starts at its type's zero.
type Global struct {
	Var      *Var
	Comments source.Comments
}

// A Param lets the user of a built program set a global before it runs.
type Param struct {
	Name    string
	Var     *Var
	Default Expr // a constant; nil if Run computes it
	Doc     string
}

// A Func is one of the script's functions. Reaching the end of one that has
// a result is a run-time fault.
type Func struct {
	Name     string
	Params   []*Var
	Result   Type
	Body     *Block
	Span     source.Span
	Comments source.Comments
}

// AllFuncs returns Run and then the script's own functions.
func (p *Program) AllFuncs() []*Func { return append([]*Func{p.Run}, p.Funcs...) }
