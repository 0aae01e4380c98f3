package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

type parser struct {
	*parse.Parser
	variables  map[string]bool // those set so far: see atCall
	unknown    *syntax.Name    // the command of the line being read, if there is no such command
	inArgument bool            // a space can end the expression being read
	inParens   int
}

// Parse reads a script, and logs its syntax errors. FotoScript has no includes.
//
//	Script = { Statement } .
func Parse(file *source.File, _ *source.Loader, log *source.Log) *syntax.Tree {
	p := &parser{Parser: parse.New(scan.Scan(file, Lexemes, log), log), variables: map[string]bool{}}
	p.Grammar = parse.Grammar{Language: habit.FotoScript, Statement: p.statement, Lines: true, NoSemicolons: true}
	stmts, strayed := p.Statements(), false
	for p.At("}") {
		stray := &syntax.Bad{Origin: source.Origin{Span: p.Next().Span}}
		log.Errorf(stray.Span, `this "}" closes nothing`)
		stmts, strayed = append(append(stmts, stray), p.Statements()...), true
	}
	if strayed {
		p.Derail()
	}
	return p.Finish(stmts)
}

// Statement = If | While | Foreach | ( "break" | Set | Param | Command ) end of line .
func (p *parser) statement() syntax.Stmt {
	var s syntax.Stmt
	switch {
	case p.At("if"):
		return p.ifStmt()
	case p.Accept("while"):
		return &syntax.Loop{Cond: p.test(), Body: p.block()}
	case p.At("foreach"):
		return &syntax.Foreach{Choice: p.Spanned(p.ifStmt).(*syntax.If)}
	case p.At("else"):
		p.Fail(p.Log.Errorf(p.Tok.Span, `this "else" follows no "if" or "foreach"`))
	case p.At("break"):
		s = p.Jump()
	case p.At("set"):
		s = p.definition(p.target)
	case p.Tok.Kind == scan.Name && p.Tok.Text == "param":
		s = p.definition(p.paramName)
	default:
		s = p.line()
	}
	if !p.atLineEnd() {
		p.expected("the end of the line")
	}
	return s
}

// atLineEnd reports whether a simple statement has to end here.
func (p *parser) atLineEnd() bool { return p.Tok.NewLine || p.AtEnd() || p.At("}") }

// Block = "{" { Statement } "}" .
func (p *parser) block() *syntax.Block {
	if !p.At("{") {
		p.expected(`"{"`)
	}
	return p.Block()
}

// If      = "if" [ Expr ] Block [ "else" ( Block | If ) ] .
// Foreach = "foreach" [ Expr ] Block [ "else" ( Block | If ) ] .
func (p *parser) ifStmt() syntax.Stmt {
	p.Next()
	s := &syntax.If{Cond: p.test(), Then: p.block()}
	switch {
	case !p.Accept("else"):
	case p.At("if"):
		p.Link()
		s.Else = p.Spanned(p.ifStmt)
		p.Unlink(1)
	default:
		s.Else = p.block()
	}
	return s
}

// test reads the condition before a block, or returns nil if there is none.
func (p *parser) test() syntax.Expr {
	if p.At("{") {
		return nil
	}
	if p.At("fotos") {
		p.Fail(p.Log.Errorf(p.Tok.Span, `"fotos" cannot be a test`).Hintf("to visit every image, write foreach { ... }"))
	}
	return p.expr()
}

// line reads a command that stands as a statement.
func (p *parser) line() syntax.Stmt {
	if p.Tok.Kind != scan.Name && !p.At("open", "new") {
		if isField(p.Tok) || p.At("foto") {
			p.Fail(p.Log.Errorf(p.Tok.Span, "%s is not a command", p.Tok).Hintf("to change an image's field, use set, as in set width 800"))
		}
		p.Expected("a command")
	}
	if findCommand(p.Tok.Text) == nil {
		p.unknown = syntax.NewName(p.Tok)
		defer func() { p.unknown = nil }()
	}
	command := p.command()
	if p.unknown != nil && p.At("{") {
		p.expected("a command")
	}
	return &syntax.Eval{X: command}
}

// Command = ( "open" | "new" | name ) Arguments .
func (p *parser) command() *syntax.Command {
	name, args := p.Word(), p.arguments()
	return &syntax.Command{At: p.From(name.Span), Name: name, Args: args}
}

// Set   = "set" Target Expr Arguments .
// Param = "param" name Expr Arguments .
func (p *parser) definition(parseTarget func() syntax.Expr) syntax.Stmt {
	keyword, target := p.Word(), parseTarget()
	if name, ok := target.(*syntax.Name); ok {
		defer func() { p.variables[name.Text] = true }()
	}
	if p.atLineEnd() {
		p.expected("a value for " + p.Last().String())
	}
	args := append([]syntax.Expr{target}, p.arguments()...)
	return &syntax.Eval{X: &syntax.Command{At: p.From(keyword.Span), Name: keyword, Args: args}}
}

// Target = field | ( name | "foto" ) [ "." ( field | name ) ] .
func (p *parser) target() syntax.Expr {
	switch {
	case p.atLineEnd():
		p.expected("a variable's name")
	case isField(p.Tok):
		return p.Word()
	case !p.At("foto") && p.Tok.Kind != scan.Name:
		return p.Name("a variable's name")
	}
	name := p.Word()
	if !p.At(".") || apart(p.Last(), p.Tok) {
		return name
	}
	dot := p.Next()
	if p.Tok.NewLine || p.Tok.Kind != scan.Name && !isField(p.Tok) {
		p.expected("a field's name")
	}
	field := p.Word()
	return &syntax.Binary{At: p.From(name.Span), X: name, Op: dot, Y: field}
}

func (p *parser) paramName() syntax.Expr {
	if p.atLineEnd() {
		p.expected("a parameter's name")
	}
	if isField(p.Tok) || p.At("foto") {
		p.Fail(p.Log.Errorf(p.Tok.Span, "%s belongs to the current image, so it cannot be a parameter's name", p.Tok))
	}
	return p.Name("a parameter's name")
}

// expected is Expected for a language whose statements end with their line. After
// an unknown command it blames that, since `forech {` is no command with wrong arguments.
func (p *parser) expected(what string) {
	switch {
	case p.unknown != nil:
		p.Fail(unknownCommand(p.Log, p.unknown))
	case p.Tok.NewLine:
		p.Fail(p.Log.Errorf(p.Last().Span.After(), "expected %s, found the end of the line", what))
	}
	p.Expected(what)
}
