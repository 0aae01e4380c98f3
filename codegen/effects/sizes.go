package effects

import "github.com/imagen2go/imagen2go/frontend/ir"

// Sizes that cannot fault
//
// Width and Height fault on "no image", so they take part in the order of
// faults. Mostly there plainly is an image, and keeping that order would only
// clutter the generated code. A variable that is assigned nothing but new
// images holds one from its first assignment on, or from its first use.

type sizeFinder struct {
	cleared map[*ir.Var]bool // some assignment may leave no image in it
	present map[*ir.Var]bool // it holds an image here
	learnt  []*ir.Var        // the keys of present, oldest first
	safe    map[*ir.Invoke]bool
}

// findSafeSizes says of each Width and Height whether it is sure to have an image.
func findSafeSizes(program *ir.Program) map[*ir.Invoke]bool {
	f := &sizeFinder{cleared: map[*ir.Var]bool{}, present: map[*ir.Var]bool{}, safe: map[*ir.Invoke]bool{}}
	for _, function := range program.AllFuncs() {
		code := function.Code()
		ir.WalkStmt(code, func(s ir.Stmt) {
			if a, ok := s.(*ir.Assign); ok && a.Var.Type == ir.Image && !ir.IsNewImage(a.Value) {
				f.cleared[a.Var] = true
			}
		})
		ir.WalkExprs(code, func(e ir.Expr) {
			if set, ok := e.(*ir.Set); ok {
				f.cleared[set.Var] = true
			}
		})
	}
	for _, function := range program.AllFuncs() {
		for _, body := range ir.Bodies(function.Body) {
			f.perhaps(func() { f.stmt(body) })
		}
	}
	return f.safe
}

// perhaps follows code that may not run, and forgets what it shows.
func (f *sizeFinder) perhaps(follow func()) {
	before := len(f.learnt)
	follow()
	for _, v := range f.learnt[before:] {
		delete(f.present, v)
	}
	f.learnt = f.learnt[:before]
}

func (f *sizeFinder) learn(v *ir.Var) {
	if !f.cleared[v] && !f.present[v] {
		f.present[v], f.learnt = true, append(f.learnt, v)
	}
}

func (f *sizeFinder) write(v *ir.Var, value ir.Expr) {
	if f.expr(value); ir.IsNewImage(value) {
		f.learn(v)
	}
}

func (f *sizeFinder) stmt(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			f.stmt(inner)
		}
	case *ir.Declare:
		f.write(s.Var, s.Value)
	case *ir.Assign:
		f.write(s.Var, s.Value)
	case *ir.If:
		f.expr(s.Cond)
		f.perhaps(func() { f.stmt(s.Then) })
		f.perhaps(func() { f.stmt(s.Else) })
	case *ir.Loop:
		if f.stmt(s.Init); s.TestLast {
			f.perhaps(func() { f.expr(s.Cond) })
		} else {
			f.expr(s.Cond)
		}
		f.perhaps(func() { f.stmt(s.Body) })
		f.perhaps(func() { f.stmt(s.Post) })
	default:
		f.expr(ir.OwnExpr(s))
	}
}

func (f *sizeFinder) expr(e ir.Expr) {
	for i, operand := range ir.Operands(e) {
		if i > 0 && ir.IsLazy(e) {
			f.perhaps(func() { f.expr(operand) })
		} else {
			f.expr(operand)
		}
	}
	if !ir.IntrinsicOf(e).IsSize() {
		return
	}
	size := e.(*ir.Invoke)
	image, isVariable := size.Args[0].(*ir.Read)
	// Trees may share an expression, and it must be safe in each.
	safe, seen := f.safe[size]
	f.safe[size] = (safe || !seen) && (isVariable && f.present[image.Var] || ir.IsNewImage(size.Args[0]))
	if isVariable {
		f.learn(image.Var)
	}
}
