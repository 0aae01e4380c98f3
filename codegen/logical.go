package codegen

import (
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// logical generates a run of && or of ||. go vet objects to a test that is
// repeated in one, and to x == 1 && x == 2. A script may have them, so the
// second goes through rt.Now, behind which vet does not look.
func (e *emitter) logical(b *ir.Binary) value {
	seen := map[string]bool{}
	return e.chain(b.Op, ir.Chain(b, b.Op), func(test ir.Expr) value {
		v, key := e.expr(test), fingerprint(testedIn(test, b.Op))
		if key != "" && seen[key] {
			v = primary(e.runtime("Now").Call(v.code))
		}
		seen[key] = true
		return v
	})
}

// testedIn returns the x of x == constant under &&, or of x != constant under
// ||. For any other test it returns the test.
func testedIn(test ir.Expr, op ir.Op) ir.Expr {
	b, ok := test.(*ir.Binary)
	switch {
	case !ok || !(op == ir.And && b.Op == ir.Eq || op == ir.Or && b.Op == ir.Ne):
	case b.Y.Const() != nil:
		return b.X
	case b.X.Const() != nil:
		return b.Y
	}
	return test
}

// fingerprint is the same for expressions that come out as the same Go. It is
// empty for one with a call, which vet leaves alone.
func fingerprint(x ir.Expr) string {
	var key strings.Builder
	calls := false
	var describe func(ir.Expr)
	describe = func(x ir.Expr) {
		if c := x.Const(); c != nil {
			fmt.Fprintf(&key, "(%v %v %v %q)", c.Bool, c.Int, c.Real, c.Text)
			return
		}
		switch x := x.(type) {
		case *ir.Read:
			fmt.Fprintf(&key, "(%p)", x.Var)
		case *ir.Unary:
			key.WriteString("u" + string(x.Op))
		case *ir.Binary:
			key.WriteString("b" + string(x.Op))
		case *ir.Invoke:
			key.WriteString(x.Routine.Go.Name)
			calls = calls || x.Routine.Go.Form != ir.Builtin && x.Routine.Go.Form != ir.OnList
		case *ir.Call, *ir.Choose:
			calls = true
		}
		for _, operand := range ir.Operands(x) {
			describe(operand)
		}
	}
	if describe(x); calls {
		return ""
	}
	return key.String()
}
