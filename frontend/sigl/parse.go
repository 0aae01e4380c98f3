package sigl

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type parser struct{ *parse.Parser }

var statementStarts = []string{
	"break", "color", "continue", "do", "ellipse", "for", "fun", "if", "line", "polygon", "return", "rotate", "scale", "translate", "while",
}

// Parse reads a script, and logs its syntax errors. SIGL has no includes.
func Parse(file *source.File, _ *source.Loader, log *source.Log) *syntax.Tree {
	p := parser{parse.New(joinPoints(scan.Scan(file, Lexemes, log)), log)}
	p.Grammar = parse.Grammar{
		Language: habit.SIGL, Statement: p.statement, Starters: statementStarts, SpareSemicolon: true, BareFuncs: true,
		AtTopLevel: func() bool { return p.At("fun") && p.AtMargin() },
	}
	return p.Script([]string{"fun"}, p.function)
}

// Function = "fun" name Params Block .
func (p parser) function() syntax.Stmt {
	p.Next()
	return &syntax.Func{Name: p.Name("a function's name"), Params: p.Params(), Body: p.Block()}
}

// Statement = Block | If | While | Do | For | Transform | Path | Simple ";" .
func (p parser) statement() syntax.Stmt {
	switch {
	case p.At("{"):
		return p.Block()
	case p.At("if"):
		return p.ifStmt()
	case p.At("while"):
		return p.While(p.expr)
	case p.At("do"):
		return p.Do(p.expr)
	case p.At("for"):
		return p.For(p.eval, p.expr, p.eval)
	case p.At("translate", "rotate", "scale"):
		return p.transform()
	case p.At("polygon"), p.At("line") && !p.Peek(1).Is("("):
		return p.path()
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" has no "if"`))
	case p.At("fun"):
		p.Fail(p.Log.Errorf(p.Tok.Span, "a function cannot be declared inside a block"))
	}
	s := p.simple()
	p.Semicolon()
	return s
}

// Simple = Jump | Return | ( "color" | "line" | "ellipse" ) Arguments | Expr .
func (p parser) simple() syntax.Stmt {
	switch {
	case p.At("break", "continue"):
		return p.Jump()
	case p.At("return"):
		return p.Return(p.expr)
	case p.At("color", "line", "ellipse"):
		return &syntax.Eval{X: p.Call(p.keyword(), p.expr)}
	}
	return p.eval()
}

func (p parser) eval() syntax.Stmt { return &syntax.Eval{X: p.expr()} }

// If = "if" "(" Expr ")" Body Else .
func (p parser) ifStmt() syntax.Stmt {
	p.Next()
	return &syntax.If{Cond: p.Condition(p.expr), Then: p.Body(), Else: p.Else(p.ifStmt, p.Body)}
}

// keyword consumes the word that starts a statement, and sees that it is not
// meant as a variable.
func (p parser) keyword() *syntax.Name {
	if p.Peek(1).Is("=") || p.Peek(1).Is("[") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "%s is a keyword, so it cannot be a variable's name", p.Tok))
	}
	return p.Word()
}

// Transform = ( "translate" | "rotate" | "scale" ) Arguments Block .
func (p parser) transform() syntax.Stmt {
	return &syntax.Transform{Call: p.Call(p.keyword(), p.expr), Body: p.Block()}
}

// Path = ( "polygon" | "line" ) "{" { Point [ "," ] } "}" .
func (p parser) path() syntax.Stmt {
	name, points := p.keyword(), p.Braces(p.point)
	return &syntax.Eval{X: &syntax.Command{At: p.From(name.Span), Name: name, Args: []syntax.Expr{points}}}
}

// Point = "{" Expr "," Expr "}" .
func (p parser) point() syntax.Expr {
	open, x := p.Expect("{"), p.expr()
	p.Expect(",")
	y := p.expr()
	p.Expect("}")
	return &syntax.List{At: p.From(open.Span), Items: []syntax.Expr{x, y}}
}
