package frontend

import (
	"go/token"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A dropCheck finds the statements that compute something and throw it away.
type dropCheck struct {
	language habit.Language
	log      *source.Log
	acting   map[*ir.Func]bool
	failing  map[*ir.Func]bool // may end the script on purpose
}

func reportDropped(program *ir.Program, language habit.Language, log *source.Log) {
	// What an error leaves of a statement would look idle.
	if log.HasErrors() {
		return
	}
	c := dropCheck{language, log, funcsThat(program, actsItself), funcsThat(program, failsItself)}
	for _, f := range program.AllFuncs() {
		ir.WalkStmt(f.Code(), func(s ir.Stmt) {
			if eval, ok := s.(*ir.Eval); ok && eval.Span.File != nil && c.idle(eval.X) {
				c.report(eval)
			}
		})
	}
}

// idle reports whether the last thing that x does is only to compute a value.
func (c dropCheck) idle(x ir.Expr) bool {
	operands := ir.Operands(x)
	switch x := x.(type) {
	case *ir.Set, *ir.Sequence:
		return false
	case *ir.Convert:
		return c.idle(x.X)
	case *ir.Invoke:
		// A routine that covers the same text as its argument is no part of the script.
		return x.Routine.OnlyComputes() && (len(operands) == 0 || operands[0].Span() != x.Span() || c.idle(operands[0]))
	case *ir.Call:
		switch {
		case c.acting[x.Func] || x.Span() == x.Func.Span: // the second is how main is started
			return false
		case c.failing[x.Func] && !returnsNewImage(x.Func): // it may be a check
			return false
		case x.Type() == ir.Void:
			return c.assignedCopy(x.Func) != nil
		case x.Func.Span.File != nil:
			return true
		}
	default:
		if !ir.IsLazy(x) {
			return true
		}
	}
	return !slices.ContainsFunc(operands, c.acts)
}

func (c dropCheck) acts(x ir.Expr) (found bool) {
	ir.WalkExpr(x, func(x ir.Expr) {
		switch x := x.(type) {
		case *ir.Set:
			found = true
		case *ir.Invoke:
			found = found || !x.Routine.OnlyComputes()
		case *ir.Call:
			found = found || c.acting[x.Func] || c.failing[x.Func]
		}
	})
	return found
}

func (c dropCheck) report(s *ir.Eval) {
	at := s.X.Span()
	if at.File != s.Span.File || at.Start != s.Span.Start {
		at = s.Span
	}
	call, isCall := s.X.(*ir.Call)
	switch compare, isBinary := s.X.(*ir.Binary); {
	case isCall && call.Type() == ir.Void:
		copied := c.assignedCopy(call.Func)
		c.log.Warnf(at, "this call changes nothing").Hintf("have the function return the new value, and assign that").
			Note(copied.Span, "assigning %q does not change the caller's variable", copied.Var.Name)
	case isBinary && compare.Op == ir.Eq:
		c.log.Warnf(at, "this value is not used").Hint = c.language.AssignHint()
	case isBinary || !strings.HasSuffix(at.Text(), ")"):
		c.log.Warnf(at, "this value is not used").Hintf("assign it to a variable, or remove it")
	default:
		d, text := c.log.Warnf(at, "the result of this call is not used"), at.Brief("...")
		if v := replaced(s.X); v != "" {
			d.Hintf("it leaves %s as it is, so write %s", v, c.language.Assignment(v, text))
		} else {
			d.Hintf("it does nothing else, so remove it or write %s", c.language.Assignment("result", text))
		}
	}
}

// replaced returns the variable that a call's result is likely meant to replace, or "".
func replaced(call ir.Expr) string {
	args := ir.Operands(call)
	if len(args) == 0 || args[0].Type() != call.Type() || args[0].Span().File == nil {
		return ""
	}
	if text := args[0].Span().Text(); token.IsIdentifier(text) {
		return text
	}
	return replaced(args[0])
}

// assignedCopy returns a statement that assigns one of f's parameters, or its own
// copy of a global, or else nil.
func (c dropCheck) assignedCopy(f *ir.Func) (found *ir.Assign) {
	// By name, since a variable that changes its type becomes another.
	copies := map[string]bool{}
	for _, param := range f.Params {
		copies[param.Name] = true
	}
	ir.WalkWrites(f.Body, func(v *ir.Var, value ir.Expr) {
		ir.WalkExpr(value, func(x ir.Expr) {
			if read, ok := x.(*ir.Read); ok && read.Var.Global && read.Var.Name == v.Name {
				copies[v.Name] = true
			}
		})
	})
	ir.WalkStmt(f.Body, func(s ir.Stmt) {
		if a, ok := s.(*ir.Assign); ok && copies[a.Var.Name] {
			found = a
		}
	})
	return found
}

func returnsNewImage(f *ir.Func) (found bool) {
	ir.WalkExprs(f.Code(), func(x ir.Expr) { found = found || ir.IsNewImage(x) })
	return found && f.Result == ir.Image
}

// funcsThat returns the functions that do something, themselves or through a call.
func funcsThat(program *ir.Program, does func(*ir.Func) bool) map[*ir.Func]bool {
	callers := map[*ir.Func][]*ir.Func{}
	var work []*ir.Func
	for _, f := range program.Funcs {
		if does(f) {
			work = append(work, f)
		}
		ir.WalkExprs(f.Code(), func(x ir.Expr) {
			if call, ok := x.(*ir.Call); ok {
				callers[call.Func] = append(callers[call.Func], f)
			}
		})
	}
	found := map[*ir.Func]bool{}
	for i := 0; i < len(work); i++ {
		if f := work[i]; !found[f] {
			found[f], work = true, append(work, callers[f]...)
		}
	}
	return found
}

func failsItself(f *ir.Func) (fails bool) {
	ir.WalkExprs(f.Code(), func(x ir.Expr) {
		call, ok := x.(*ir.Invoke)
		fails = fails || ok && f.Span.File != nil && call.Routine.Effects.Has(ir.NoReturn)
	})
	return fails
}

// actsItself reports whether f's callers may see more of it than a result or a fault.
// It leaves out what f calls, and its drawing on images that it has made.
func actsItself(f *ir.Func) (acts bool) {
	shared := map[*ir.Var]bool{} // may hold an image from outside
	ir.WalkWrites(f.Code(), func(v *ir.Var, value ir.Expr) {
		acts = acts || v.Global
		shared[v] = shared[v] || value != nil && !ir.IsNewImage(value)
	})
	isOwn := func(image ir.Expr) bool {
		read, ok := image.(*ir.Read)
		return ok && !read.Var.Global && !shared[read.Var] && (!slices.Contains(f.Params, read.Var) || replacedBefore(f, read))
	}
	ir.WalkExprs(f.Code(), func(x ir.Expr) {
		call, ok := x.(*ir.Invoke)
		if !ok || call.Routine.OnlyComputes() || call.Routine.Effects.Has(ir.NoReturn|ir.Private) {
			return
		}
		// A function that the front end made is judged by the operations that it chooses among.
		if effects := call.Routine.Effects; f.Span.File != nil || effects.Acts() {
			acts = acts || effects == ir.Unknown || !effects.Has(ir.WritesPixels) || !isOwn(call.Args[0])
		}
	})
	return acts
}

// replacedBefore reports whether a variable is sure to have been assigned when it is read.
func replacedBefore(f *ir.Func, read *ir.Read) bool {
	return slices.ContainsFunc(f.Body.Stmts, func(s ir.Stmt) bool {
		a, ok := s.(*ir.Assign)
		return ok && a.Var == read.Var && a.Span.File == read.Span().File && a.Span.End <= read.Span().Start
	})
}
