package ir

import "github.com/imagen2go/imagen2go/frontend/source"

// An Expr is an expression. Build one with a constructor, which works out its
// type and, where it has one, its constant value.
type Expr interface {
	Type() Type
	Span() source.Span
	// Const returns the value of an expression made of literals, or else nil.
	Const() *Literal
}

type node struct {
	typ   Type
	span  source.Span
	value *Literal
}

func (n *node) Type() Type        { return n.typ }
func (n *node) Span() source.Span { return n.span }
func (n *node) Const() *Literal   { return n.value }

type (
	// A Bad stands for an expression that has been reported as wrong.
	Bad struct{ node }

	// A Literal holds its value in the field for its type. One of any other
	// type is that type's zero.
	Literal struct {
		node
		Bool bool
		Int  int32
		Hex  bool // Int reads best in hexadecimal
		Real float64
		Text string

		// Word is what the script says, where that is no number: a colour, or the
		// name of a constant.
		Word string
	}

	// A Read is the value of a variable.
	Read struct {
		node
		Var *Var
	}

	// A Set is an assignment used as a value.
	Set struct {
		node
		Var   *Var
		Value Expr
	}

	// A Unary has its operand's type.
	Unary struct {
		node
		Op Op
		X  Expr
	}

	// A Binary has two operands of one type.
	Binary struct {
		node
		Op   Op
		X, Y Expr
		At   source.Span // of the operator, which is where a fault points
	}

	// A Convert goes from Bool to Int, between Int and Real, or from any of
	// those to String.
	Convert struct {
		node
		X Expr
	}

	// A Choose evaluates only one of Then and Else, which have its type.
	Choose struct {
		node
		Cond, Then, Else Expr
	}

	// A Sequence evaluates First for its effects, and has the value of Second.
	Sequence struct {
		node
		First, Second Expr
	}

	// A Call calls one of the script's functions.
	Call struct {
		node
		Func *Func
		Args []Expr
	}

	// An Invoke calls a routine, with every optional argument filled in.
	Invoke struct {
		node
		Routine *Routine
		Args    []Expr
	}

	// A Closure is a block for a routine to run, and can only be its argument.
	// The block is not among its Operands, and the walkers do not enter it:
	// see Bodies. A parameter of type Env stands in for the script's own.
	Closure struct {
		node
		Params []*Var
		Body   *Block
		// If it is the body of a loop in the script, how that runs, for --explain.
		Verdict string
		Details []string
	}
)

// An Op is an operator, spelled as in Go.
type Op string

const (
	Add Op = "+" // also joins strings
	Sub Op = "-"
	Mul Op = "*"
	Div Op = "/"
	Rem Op = "%"

	BitAnd Op = "&"
	BitOr  Op = "|"
	BitXor Op = "^"
	Shl    Op = "<<" // shifts take their count modulo 32
	Shr    Op = ">>"

	Eq Op = "=="
	Ne Op = "!="
	Lt Op = "<"
	Le Op = "<="
	Gt Op = ">"
	Ge Op = ">="

	And Op = "&&"
	Or  Op = "||"

	Neg           = Sub
	Complement    = BitXor
	Not        Op = "!"
)

// IsComparison reports whether op is one of the six.
func (op Op) IsComparison() bool {
	return op == Eq || op == Ne || op == Lt || op == Le || op == Gt || op == Ge
}

var mirrors = map[Op]Op{Lt: Gt, Le: Ge, Gt: Lt, Ge: Le}

// Mirrored returns the ordering that holds with the operands swapped, or ""
// if op is not an ordering.
func (op Op) Mirrored() Op { return mirrors[op] }

// IsLogical reports whether op evaluates its right operand only if it must.
func (op Op) IsLogical() bool { return op == And || op == Or }

// MayFault reports whether b is an integer division by what could be zero.
func (b *Binary) MayFault() bool {
	if b.typ != Int || b.Op != Div && b.Op != Rem {
		return false
	}
	divisor := b.Y.Const()
	return divisor == nil || divisor.Int == 0
}
