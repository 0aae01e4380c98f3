package frontend

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// In size = param(800), the parameter has a global of its own, since the
// statement may run twice, or after size has been used. Nearly always it does
// neither, and then the two can be one variable.

// A census counts what a program does with its variables and functions.
type census struct {
	reads, writes map[*ir.Var]int
	calls         map[*ir.Func]int
	first         map[*ir.Var]ir.Stmt // none that names it can run earlier
	entered       map[*ir.Func]bool
}

func takeCensus(program *ir.Program) *census {
	c := &census{map[*ir.Var]int{}, map[*ir.Var]int{}, map[*ir.Func]int{}, map[*ir.Var]ir.Stmt{}, map[*ir.Func]bool{}}
	for _, f := range program.AllFuncs() {
		c.enter(f)
	}
	return c
}

func (c *census) enter(f *ir.Func) {
	if c.entered[f] {
		return
	}
	c.entered[f] = true
	ir.WalkWrites(f.Code(), func(v *ir.Var, value ir.Expr) {
		if value != nil {
			c.writes[v]++
		}
	})
	for _, s := range f.Body.Stmts {
		if d, ok := s.(*ir.Declare); ok && d.Value == nil {
			continue
		}
		ir.WalkMentions(s, func(v *ir.Var) { c.first[v] = cmp.Or(c.first[v], s) })
		ir.WalkRounds(s, false, func(s ir.Stmt, _ bool) {
			ir.WalkExpr(ir.OwnExpr(s), func(x ir.Expr) {
				switch x := x.(type) {
				case *ir.Read:
					c.reads[x.Var]++
				case *ir.Call:
					c.calls[x.Func]++
					c.enter(x.Func)
				}
			})
		})
	}
}

// runsOnce reports whether f is Run, or a function that only one plain statement of Run calls.
func (c *census) runsOnce(f, run *ir.Func) bool {
	return f == run || c.calls[f] == 1 && slices.ContainsFunc(run.Body.Stmts, func(s ir.Stmt) bool {
		call, ok := ir.OwnExpr(s).(*ir.Call)
		return ok && call.Func == f && ir.BlocksOf(s) == nil
	})
}

// mergeParams replaces each variable that is only a copy of its parameter.
func mergeParams(program *ir.Program) {
	if len(program.Params) == 0 {
		return
	}
	c, merged := takeCensus(program), ir.Substitution{}
	fields := map[*ir.Var]*ir.Global{}
	for _, g := range program.Globals {
		fields[g.Var] = g
	}
	for _, f := range program.AllFuncs() {
		once := c.runsOnce(f, program.Run)
		f.Body.Stmts = without(f.Body.Stmts, func(s ir.Stmt) bool {
			v, param := copiedParam(s, program)
			if v == nil || c.first[v] != s || c.writes[param] > 0 || !(once && c.reads[param] == 1 || c.writes[v] == 1 && !v.Global) {
				return false
			}
			merged[v] = ir.NewRead(param, v.Span)
			describe(fields[param], s.Source().Comments)
			if v.Global {
				describe(fields[param], fields[v].Comments)
			}
			return true
		})
	}
	program.Globals = slices.DeleteFunc(program.Globals, func(g *ir.Global) bool { return merged[g.Var] != nil })
	for _, f := range program.AllFuncs() {
		f.Body.Stmts = without(f.Body.Stmts, func(s ir.Stmt) bool {
			d, ok := s.(*ir.Declare)
			if ok = ok && merged[d.Var] != nil; ok {
				describe(fields[merged[d.Var].(*ir.Read).Var], d.Comments)
			}
			return ok
		})
		if len(merged) > 0 {
			f.Body = f.Body.Copy(merged)
		}
	}
	renameParams(program)
}

// copiedParam recognises the assignment of a parameter to a variable of its name.
func copiedParam(s ir.Stmt, program *ir.Program) (v, param *ir.Var) {
	switch s := s.(type) {
	case *ir.Assign:
		v = s.Var
	case *ir.Declare:
		v = s.Var
	default:
		return nil, nil
	}
	for _, p := range program.Params {
		if p.Name == v.Name && p.Var != v && ir.IsRead(ir.OwnExpr(s), p.Var) {
			return v, p.Var
		}
	}
	return nil, nil
}

// without drops statements, but not the blank lines before them.
func without(stmts []ir.Stmt, drop func(ir.Stmt) bool) (kept []ir.Stmt) {
	gap := false
	for _, s := range stmts {
		if comments := &s.Source().Comments; drop(s) {
			gap = gap || comments.Gap
		} else {
			comments.Follow(source.Comments{Gap: gap})
			kept, gap = append(kept, s), false
		}
	}
	return kept
}

func describe(field *ir.Global, comments source.Comments) {
	comments.Gap = false
	field.Comments.Follow(comments)
}

// renameParams leaves the plain name to the script's own global or function.
func renameParams(program *ir.Program) {
	count := map[string]int{}
	for _, g := range program.Globals {
		count[g.Var.Name]++
	}
	for _, f := range program.Funcs {
		count[f.Name]++
	}
	for _, p := range program.Params {
		if count[p.Var.Name] > 1 {
			p.Var.Name += "Param"
		}
	}
}
