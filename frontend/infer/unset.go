package infer

import "github.com/imagen2go/imagen2go/frontend/ir"

// Variables that may have no value
//
// Where a read may come before any assignment, the variable keeps its plain Go
// type, and a flag beside it says whether it has been given a value. A tagged
// value needs none.

// A storage is the Go variables behind one of the script's.
type storage struct {
	value *ir.Var
	flag  *ir.Var // nil if none is needed
}

// storedAs returns the type of a variable for the set, and whether it needs a flag.
func (s set) storedAs() (t ir.Type, flagged bool) {
	t = s.defined().representation()
	return t, t != tagged && s.has(ir.Void)
}

func flagFor(v *ir.Var) *ir.Var {
	return &ir.Var{Name: "has" + capitalised(v.Name), Type: ir.Bool, Global: v.Global, Span: v.Span}
}

// checked returns x, the value of a variable that may have none.
func (c *checker) checked(e *Read, x ir.Expr) ir.Expr {
	flag := c.variable(c.in.of[e]).flag
	if flag == nil {
		return x
	}
	return ir.NewInvoke(runtime("Need", x.Type(), ir.Faults), e.At, x, ir.NewRead(flag, e.At), ir.NewString(e.Var.Name, e.At))
}

// mustFlag reports whether an assignment may be its variable's first. That of
// n + 1 to n is not.
func (c *checker) mustFlag(e *Set, held storage) bool {
	if apply, ok := e.Value.(*Apply); ok && len(apply.Args) > 0 {
		if read, ok := apply.Args[0].(*Read); ok && read.Var == e.Var && c.variable(c.in.of[read]) == held {
			return false
		}
	}
	return held.flag != nil
}

// inherit starts a local with the value of a global, or with its lack of one.
func (c *checker) inherit(start *value) []ir.Stmt {
	at, from, to := c.in.f.Span, c.field(start.v.Inherits), c.variable(start)
	types := c.in.types[start]
	if len(types.defined()) == 0 {
		return nil
	}
	value := c.share(ir.NewRead(from.value, at), types)
	stmts := []ir.Stmt{assignment(to.value, coerce(value, to.value.Type, start.v.Name))}
	if to.flag != nil {
		stmts = append(stmts, assignment(to.flag, ir.NewBool(true, at)))
	}
	switch {
	case !types.has(ir.Void) || from.flag == nil && to.flag == nil:
		return stmts
	case from.flag == nil:
		return []ir.Stmt{&ir.If{Origin: ir.Origin{Span: at}, Cond: holds(ir.NewRead(from.value, at), to.value.Type), Then: &ir.Block{Stmts: stmts}}}
	}
	return []ir.Stmt{&ir.If{Origin: ir.Origin{Span: at}, Cond: ir.NewRead(from.flag, at), Then: &ir.Block{Stmts: stmts}}}
}
