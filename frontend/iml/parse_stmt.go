package iml

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// atTopLevel reports whether what comes next shows that a block was left open.
func (p parser) atTopLevel() bool {
	next := p.Peek(1)
	return p.At("end") && (next.Is(".") || next.Kind == scan.End) || p.At("function", "main") && p.AtMargin()
}

// Statement = Block | Declaration | If | While | Do | For | Simple ";" .
func (p parser) statement() syntax.Stmt {
	switch {
	case p.At("{"):
		return p.Block()
	case p.At("var"):
		return p.declaration()
	case p.At("if"):
		return p.ifStmt()
	case p.At("while"):
		return p.While(p.expr)
	case p.At("do"):
		return p.Do(p.expr)
	case p.At("for"):
		return p.For(p.action, p.expr, p.action)
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At("function"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be defined inside another"))
	}
	s := p.simple()
	p.Semicolon()
	return s
}

// Simple = Print | Return | Jump | Expr .
func (p parser) simple() syntax.Stmt {
	switch {
	case p.At("print"):
		return &syntax.Eval{X: p.print()}
	case p.At("return"):
		return p.Return(p.expr)
	case p.AtJump():
		return p.Jump()
	}
	return p.action()
}

// action parses an expression that stands for its effects alone.
func (p parser) action() syntax.Stmt {
	if p.atStep() && p.Peek(2).Kind == scan.Name {
		p.rejectStep()
	}
	return &syntax.Eval{X: p.expr()}
}

// Print = "print" ( [ Expr { "," Expr } ] | Arguments ) .
func (p parser) print() syntax.Expr {
	name := p.Word()
	if p.atWholeList() {
		return p.Call(name, p.expr)
	}
	var args []syntax.Expr
	for more := !p.At(";"); more; more = p.Accept(",") {
		args = append(args, p.expr())
	}
	return &syntax.Command{At: p.From(name.Span), Name: name, Args: args}
}

// atWholeList tells print (a, b); from print (a + b) * c;.
func (p parser) atWholeList() bool {
	if !p.At("(") {
		return false
	}
	for ahead, depth := 1, 1; ; ahead++ {
		switch t := p.Peek(ahead); {
		case depth == 0:
			return t.Is(";") || t.Is("}") || t.NewLine && (t.Kind == scan.Name || slices.ContainsFunc(statementStarts, t.Is))
		case t.Is(";") || t.Kind == scan.End:
			return false
		case t.Is("("):
			depth++
		case t.Is(")"):
			depth--
		}
	}
}

// If = "if" "(" Expr ")" [ "then" ] Body Else .
func (p parser) ifStmt() syntax.Stmt {
	p.Next()
	cond := p.Condition(p.expr)
	// The word is not reserved, so only what follows tells it from a variable.
	if next := p.Peek(1); p.Tok.Kind == scan.Name && p.Tok.Text == "then" && !next.Is("=") && !next.Is(".") && !next.Is("[") {
		p.Next()
	}
	return &syntax.If{Cond: cond, Then: p.Body(), Else: p.Else(p.ifStmt, p.Body)}
}
