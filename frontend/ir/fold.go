package ir

import (
	"cmp"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt"
)

// Each fold function gives what the program would compute at run time, or nil
// if an operand is not constant.

// Folding a long chain of + would copy its text again and again.
const maxFoldedText = 4096

var nowhere source.Span

func foldUnary(op Op, x *Literal) *Literal {
	switch {
	case x == nil:
		return nil
	case op == Not:
		return NewBool(!x.Bool, nowhere)
	case op == Complement:
		return NewInt(^x.Int, nowhere)
	case x.typ == Real:
		return NewReal(-x.Real, nowhere)
	}
	return NewInt(-x.Int, nowhere)
}

func foldBinary(x *Literal, op Op, y *Literal) *Literal {
	if x == nil || y == nil {
		return nil
	}
	switch x.typ {
	case Bool:
		results := map[Op]bool{And: x.Bool && y.Bool, Or: x.Bool || y.Bool, Eq: x.Bool == y.Bool, Ne: x.Bool != y.Bool}
		return NewBool(results[op], nowhere)
	case Int:
		return foldInts(x.Int, op, y.Int)
	case Real:
		if op.IsComparison() {
			return compare(x.Real, op, y.Real)
		}
		return NewReal(arithmetic(x.Real, op, y.Real), nowhere)
	case String:
		if op.IsComparison() {
			return compare(x.Text, op, y.Text)
		}
		if len(x.Text)+len(y.Text) <= maxFoldedText {
			return NewString(x.Text+y.Text, nowhere)
		}
	}
	return nil
}

func foldInts(x int32, op Op, y int32) *Literal {
	switch {
	case op.IsComparison():
		return compare(x, op, y)
	case y == 0 && (op == Div || op == Rem):
		return nil
	}
	switch op {
	case Rem:
		return NewInt(x%y, nowhere)
	case BitAnd:
		return NewInt(x&y, nowhere)
	case BitOr:
		return NewInt(x|y, nowhere)
	case BitXor:
		return NewInt(x^y, nowhere)
	case Shl:
		return NewInt(x<<(y&31), nowhere)
	case Shr:
		return NewInt(x>>(y&31), nowhere)
	}
	return NewInt(arithmetic(x, op, y), nowhere)
}

func arithmetic[T int32 | float64](x T, op Op, y T) T {
	switch op {
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	}
	return x / y
}

func compare[T cmp.Ordered](x T, op Op, y T) *Literal {
	less, equal, greater := x < y, x == y, x > y
	holds := op == Lt && less || op == Gt && greater || op == Eq && equal || op == Ne && !equal ||
		op == Le && (less || equal) || op == Ge && (greater || equal)
	return NewBool(holds, nowhere)
}

func foldConvert(to Type, x *Literal) *Literal {
	switch {
	case x == nil:
		return nil
	case to == Int && x.typ == Bool:
		return NewInt(rt.Int(x.Bool), nowhere)
	case to == Int && x.typ == Real:
		return NewInt(rt.Trunc(x.Real), nowhere)
	case to == Real && x.typ == Int:
		return NewReal(float64(x.Int), nowhere)
	}
	return nil
}

func foldInvoke(r *Routine, args []Expr) *Literal {
	if r.Intrinsic != Min && r.Intrinsic != Max || args[0].Const() == nil || args[1].Const() == nil {
		return nil
	}
	x, y := args[0].Const(), args[1].Const()
	result := Zero(r.Result, nowhere)
	if r.Intrinsic == Min {
		result.Int, result.Real = min(x.Int, y.Int), min(x.Real, y.Real)
	} else {
		result.Int, result.Real = max(x.Int, y.Int), max(x.Real, y.Real)
	}
	return result
}
