// Package infer gives static types to languages that declare none.
//
// A front end's Check binds the names in a syntax tree, and with a Builder makes
// the untyped tree below, in which each operation is a Rule. The steps from there are:
//
//   - ssa.go links each read of a variable to the assignments that can reach
//     it. Assignments that share a read form a live range, which needs one Go variable.
//   - solve.go finds the set of types of every value, making an instance of each
//     function for each list of argument types, until nothing changes.
//   - check.go builds the IR of each expression, or reports that there is none. A
//     set of one type is that type. A larger set is a tagged value, and an
//     operation on it is checked or chosen at run time.
//   - record.go gives the types to the script's symbols.
//
// What is left for lower.go is the statements, and it has nothing to report.
package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Program is a script with its names bound.
type Program struct {
	Top   *Block // the statements outside any function
	Funcs []*Func

	// Types are all that a value can have. A function that is never called is
	// checked with these for its parameters. If there are arrays, AnyArray is one.
	Types []ir.Type

	// Values are the types that can be changed in place, and yet must act as if
	// copied when assigned or passed. Each has the method that rt.Share needs.
	Values []ir.Type
}

// A Var is a variable. It has no value until it is assigned.
type Var struct {
	Name   string
	Span   source.Span
	Global bool // it belongs to Top, and functions may use it

	// Inherits is a global whose value a local starts with, if it has one.
	Inherits *Var

	// Scope is a block that holds every use. Each time it starts, the variable has
	// no value. If it is nil, that is so only when the function starts.
	Scope *Block

	// Hidden is the type of a parameter that the front end adds to a function.
	Hidden ir.Type

	temporary bool // it is assigned and read within one operation
}

// A Func is one of the script's functions.
type Func struct {
	Name     string
	Params   []*Var
	Body     *Block
	Span     source.Span
	Comments source.Comments

	decl         *syntax.Func // nil if the front end made it
	returnsValue bool         // somewhere
	hasBad       bool         // a statement with a syntax error
	lostReturn   bool         // an error seems to have hidden a return
}

// A Stmt is a statement. Each is like the IR's of the same name.
type Stmt interface{ Source() *ir.Origin }

type (
	// A Block is only a sequence: scopes are the front end's business.
	Block struct {
		ir.Origin
		Stmts   []Stmt
		Closing []source.Remark
		End     source.Span
	}

	// An Eval of a Set is a plain assignment.
	Eval struct {
		ir.Origin
		X Expr
	}

	// An If has a Cond that is sure to be a Bool, as a Loop does. A Rule that
	// takes nothing else makes it so.
	If struct {
		ir.Origin
		Cond Expr
		Then *Block
		Else Stmt // nil, a *Block or an *If
	}

	// A Loop may lack any of Init, Cond and Post.
	Loop struct {
		ir.Origin
		Init, Cond, Post Expr
		Body             *Block
		TestLast         bool
	}

	// A Break leaves the innermost loop.
	Break struct{ ir.Origin }

	// A Continue goes on to its next round.
	Continue struct{ ir.Origin }

	// A Return may lack its Value.
	Return struct {
		ir.Origin
		Value Expr
	}
)

// An Expr is an expression. A node may stand in only one place.
type Expr interface{ Span() source.Span }

type (
	// A Typed is an expression whose type is known, such as a literal.
	Typed struct{ ir.Expr }

	// A Read is the value of a variable.
	Read struct {
		Var  *Var
		At   source.Span
		Name *syntax.Name // nil if the front end made it
	}

	// A Set assigns a variable, and has the value assigned.
	Set struct {
		Var   *Var
		Value Expr
		At    source.Span
		Name  *syntax.Name // nil if the front end made it

		// InPlace says that Value changes the variable's own value and returns
		// it, as a store into a canvas does. See sharing.go.
		InPlace bool
	}

	// A Call calls one of the script's functions, with as many arguments as it has
	// parameters.
	Call struct {
		Func *Func
		Args []Expr
		At   source.Span
	}

	// An Apply is any other operation.
	Apply struct {
		Rule *Rule
		Args []Expr
		At   source.Span // where a message or a fault points
	}
)

func (e *Read) Span() source.Span  { return e.At }
func (e *Set) Span() source.Span   { return e.At }
func (e *Call) Span() source.Span  { return e.At }
func (e *Apply) Span() source.Span { return e.At }

// A Rule is an operation, written as if every type were known.
type Rule struct {
	Name   string // for a Go function that chooses by the types at run time: "add"
	Symbol string // for the fault when none fits: "+"

	// Build returns the operation on arguments that have one plain type each,
	// or logs why there is none and returns an ir.Bad. It must have no other
	// effect, since it is also called to find out which types it accepts, and
	// it must evaluate each argument once, in order.
	Build func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr

	// Lazy says that the arguments after the first may not be evaluated.
	// The rule must accept only one list of types, all alike.
	Lazy bool

	// Stops says that the operation always ends the script.
	Stops bool

	converts bool // it only takes its argument as a Real
	anyArray bool // it takes an array as that is held, and not only as AnyArray
	reorders bool // its result is an array with the elements of its argument
}

// operands returns the parts of e, in the order of evaluation.
func operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Set:
		return []Expr{e.Value}
	case *Call:
		return e.Args
	case *Apply:
		return e.Args
	case *Choose:
		return []Expr{e.Cond, e.Then, e.Else}
	case *sequence:
		return []Expr{e.first, e.second}
	case *Index:
		return []Expr{e.Array, e.Key}
	case *take:
		return []Expr{e.Array, e.Key}
	case *store:
		if e.array == nil {
			return []Expr{e.key, e.element}
		}
		return []Expr{e.key, e.element, e.array}
	}
	return nil
}

// walkExpr visits e, which may be nil, and everything in it.
func walkExpr(e Expr, visit func(Expr)) {
	if e != nil {
		visit(e)
		for _, operand := range operands(e) {
			walkExpr(operand, visit)
		}
	}
}

// Walk visits every expression in a statement, which may be nil.
func Walk(s Stmt, visit func(Expr)) {
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Stmts {
			Walk(inner, visit)
		}
	case *Eval:
		walkExpr(s.X, visit)
	case *If:
		walkExpr(s.Cond, visit)
		Walk(s.Then, visit)
		Walk(s.Else, visit)
	case *Loop:
		walkExpr(s.Init, visit)
		walkExpr(s.Cond, visit)
		Walk(s.Body, visit)
		walkExpr(s.Post, visit)
	case *Return:
		walkExpr(s.Value, visit)
	}
}
