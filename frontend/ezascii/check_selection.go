package ezascii

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// selection returns the shape that the keys select from x, and the arguments for its rules.
func (c *checker) selection(x infer.Expr, keys []syntax.Expr) (*shape, []infer.Expr) {
	if len(keys) == 1 {
		return matching, []infer.Expr{x, c.cellTest(keys[0])}
	}
	rows, columns, shape := c.ends(keys[0]), c.ends(keys[1]), rectangle
	switch {
	case len(rows) == 1 && len(columns) == 1:
		return point, []infer.Expr{x, rows[0], columns[0]}
	case rows == nil && columns == nil:
		shape = whole
	case columns == nil:
		shape = band
	case rows == nil:
		shape = strip
	}
	return shape, slices.Concat([]infer.Expr{x}, bothEnds(rows, "row"), bothEnds(columns, "column"))
}

func (c *checker) cellTest(e syntax.Expr) infer.Expr {
	if both, ok := syntax.Unparen(e).(*syntax.Binary); ok {
		return joinTests[both.Op.Text].Apply(both.Op.Span, c.cellTest(both.X), c.cellTest(both.Y))
	}
	test := syntax.Unparen(e).(*syntax.Unary)
	return tests[spelling(test.Op)].Apply(test.Op.Span, c.Expr(test.X))
}

// ends builds a range, a single index, or nothing for a key that is left out.
func (c *checker) ends(key syntax.Expr) []infer.Expr {
	switch key := key.(type) {
	case nil:
		return nil
	case *syntax.Pair:
		return []infer.Expr{c.Expr(key.X), c.Expr(key.Y)}
	}
	return []infer.Expr{c.Expr(key)}
}

// bothEnds makes a range of a single index. One that may have an effect is
// evaluated once, into a variable with the given name.
func bothEnds(ends []infer.Expr, name string) []infer.Expr {
	if len(ends) != 1 {
		return ends
	}
	if again := repeat(ends[0]); again != nil {
		return append(ends, again)
	}
	at := ends[0].Span()
	v := &infer.Var{Name: name, Span: at}
	return []infer.Expr{&infer.Set{Var: v, Value: ends[0], At: at}, &infer.Read{Var: v, At: at}}
}

var repeatable = slices.AppendSeq(slices.Collect(maps.Values(binary)), maps.Values(attributes))

// repeat returns a copy of e if it is plain arithmetic, or else nil.
func repeat(e infer.Expr) infer.Expr {
	switch e := e.(type) {
	case *infer.Typed:
		return typed(e.Expr)
	case *infer.Read:
		return &infer.Read{Var: e.Var, At: e.At}
	case *infer.Apply:
		if !slices.Contains(repeatable, e.Rule) {
			return nil
		}
		args := make([]infer.Expr, len(e.Args))
		for i, arg := range e.Args {
			if args[i] = repeat(arg); args[i] == nil {
				return nil
			}
		}
		return e.Rule.Apply(e.At, args...)
	}
	return nil
}
