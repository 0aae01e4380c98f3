package lower

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Sized returns the list of a variable that is declared with a length. The values
// are those in its braces, or nil if it has none. As in C, zeros follow them.
func Sized(log *source.Log, v *syntax.Var, t ir.Type, length, values ir.Expr) ir.Expr {
	at := v.Extent()
	list, ok := t.(ir.List)
	switch {
	case values == nil && v.Value != nil:
		log.Errorf(v.Length.Extent(), "a variable that is given a list has the length of that").Hintf("leave the brackets empty")
		return ir.NewBad(at)
	case !ok || length.Type() == ir.Invalid || values != nil && values.Type() == ir.Invalid:
		return ir.NewBad(at)
	}
	first := ir.Operands(values)
	switch n := length.Const(); {
	case n == nil || values == nil:
	case int(n.Int) == len(first):
		return values
	case n.Int > 0 && len(first) == 1 && ir.Same(first[0], ir.Zero(list.Element, at)):
		first = nil
	}
	return ir.NewZeros(list, length, at, first...)
}

// RejectListTest reports a list that stands where a test does. The language spells the routine for its length.
func RejectListTest(log *source.Log, list ir.Expr, length string) ir.Expr {
	log.Errorf(list.Span(), "a list is neither true nor false").Hintf("to see whether it has elements, write %s(%s) > 0", length, list.Span().Brief("list"))
	return ir.NewBad(list.Span())
}

// RejectListComparison reports == or != between two lists.
func RejectListComparison(log *source.Log, at source.Span) {
	log.Errorf(at, "lists cannot be compared").Hintf("compare their lengths, and their elements in a loop")
}
