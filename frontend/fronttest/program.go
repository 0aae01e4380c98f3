package fronttest

import (
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Program shows the IR in brief, with a line for each global and each function.
func Program(p *ir.Program) string {
	var lines []string
	for _, g := range p.Globals {
		lines = append(lines, fmt.Sprintf("var %s %s", g.Var.Name, g.Var.Type))
	}
	for _, param := range p.Params {
		lines = append(lines, fmt.Sprintf("param %s = %s", param.Name, expr(param.Default)))
	}
	lines = append(lines, "run "+stmt(p.Run.Body))
	for _, f := range p.Funcs {
		params := join(f.Params, ", ", func(v *ir.Var) string { return fmt.Sprint(v.Name, " ", v.Type) })
		lines = append(lines, fmt.Sprintf("func %s(%s) %s %s", f.Name, params, f.Result, stmt(f.Body)))
	}
	return strings.Join(lines, "\n")
}

func join[T any](list []T, separator string, show func(T) string) string {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = show(item)
	}
	return strings.Join(texts, separator)
}

func stmt(s ir.Stmt) string {
	switch s := s.(type) {
	case *ir.Block:
		return "{" + join(s.Stmts, "; ", stmt) + "}"
	case *ir.Declare:
		return fmt.Sprintf("var %s %s = %s", s.Var.Name, s.Var.Type, expr(s.Value))
	case *ir.Assign:
		return s.Var.Name + " = " + expr(s.Value)
	case *ir.Eval:
		return expr(s.X)
	case *ir.If:
		return strings.TrimSuffix(fmt.Sprintf("if %s %s else %s", expr(s.Cond), stmt(s.Then), stmt(s.Else)), " else _")
	case *ir.Loop:
		if s.TestLast {
			return fmt.Sprintf("do %s while %s", stmt(s.Body), expr(s.Cond))
		}
		return fmt.Sprintf("for %s; %s; %s %s", stmt(s.Init), expr(s.Cond), stmt(s.Post), stmt(s.Body))
	case *ir.Break:
		return "break"
	case *ir.Continue:
		return "continue"
	case *ir.Return:
		return "return " + expr(s.Value)
	}
	return "_"
}

func expr(e ir.Expr) string {
	var head string
	switch e := e.(type) {
	case nil:
		return "_"
	case *ir.Literal:
		return literal(e)
	case *ir.Read:
		return e.Var.Name
	case *ir.Set:
		return fmt.Sprintf("(%s = %s)", e.Var.Name, expr(e.Value))
	case *ir.Binary:
		return fmt.Sprintf("(%s %s %s)", expr(e.X), e.Op, expr(e.Y))
	case *ir.Closure:
		return stmt(e.Body)
	case *ir.Unary:
		head = string(e.Op)
	case *ir.Convert:
		head = e.Type().String()
	case *ir.Call:
		head = e.Func.Name
	case *ir.Invoke:
		head = e.Routine.Name
	default:
		head = strings.TrimPrefix(fmt.Sprintf("%T", e), "*ir.")
	}
	return head + "(" + join(ir.Operands(e), ", ", expr) + ")"
}

func literal(e *ir.Literal) string {
	switch e.Type() {
	case ir.Bool:
		return fmt.Sprint(e.Bool)
	case ir.Int:
		return fmt.Sprint(e.Int)
	case ir.Real:
		return fmt.Sprintf("%#.3g", e.Real)
	case ir.String:
		return fmt.Sprintf("%q", e.Text)
	}
	return "none"
}
