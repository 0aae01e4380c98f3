package infer

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Builder makes a Program from a syntax tree. It does what is alike in every
// language, and a front end's checker embeds it to do the rest.
type Builder struct {
	*symbols.Info
	Log     *source.Log
	Program Program
	Out     *ir.Program // has the parameters, and the comments around the script
	Scope   symbols.Cursor
	Func    *Func // nil at the top level

	language   Language
	loops      int       // around the statement
	param      *ir.Param // declared by the statement
	lostTarget bool      // a broken statement may have been an assignment to any variable
}

// A Language builds the parts that differ between languages.
type Language interface {
	Expr(syntax.Expr) Expr
	Test(syntax.Expr) Expr
	// Body builds what an if or a loop controls.
	Body(*syntax.Block) *Block
}

// NewBuilder returns a Builder at the top level of a script.
func NewBuilder(language Language, tree *syntax.Tree, universe *symbols.Scope, log *source.Log) *Builder {
	info := symbols.NewInfo(tree, universe)
	return &Builder{Info: info, Log: log, Out: &ir.Program{Footer: tree.Footer}, Scope: symbols.Cursor{Scope: info.Globals}, language: language}
}

// Origin returns that of a statement which has just been built. The script's first
// gives up the program's header, and one that declares a parameter describes it.
func (b *Builder) Origin(s syntax.Stmt) ir.Origin {
	origin := *s.Source()
	if b.opensScript(s) {
		b.Out.Header = origin.Comments.Detach()
	}
	if b.param != nil && b.param.Doc == "" {
		b.param.Doc = origin.Comments.Doc()
	}
	b.param = nil
	return origin
}

// opensScript reports whether nothing comes before s, not even an empty statement.
func (b *Builder) opensScript(s syntax.Stmt) bool {
	if s != b.Tree.Stmts[0] {
		return false
	}
	for _, t := range b.Tree.Tokens {
		if s.Extent().Covers(t.Span) || t.Is(";") {
			return !t.Is(";")
		}
	}
	return false
}

// Bind makes a name stand for the nearest symbol that is accepted, and returns that or nil.
func (b *Builder) Bind(name *syntax.Name, accept symbols.Filter) *symbols.Symbol {
	s := b.Scope.Find(name.Text, accept)
	if s != nil {
		b.Uses[name] = s
	}
	return s
}

// Predeclared binds a name that the language defines, and returns its text.
func (b *Builder) Predeclared(name *syntax.Name) string {
	b.Uses[name] = b.Globals.Parent.Local(name.Text, symbols.Any)
	return name.Text
}

// Exprs builds a list of expressions.
func (b *Builder) Exprs(list []syntax.Expr) []Expr {
	out := make([]Expr, len(list))
	for i, e := range list {
		out[i] = b.language.Expr(e)
	}
	return out
}

// If builds a choice, and the else-ifs that follow it.
func (b *Builder) If(s *syntax.If) *If {
	out := &If{Origin: s.Origin, Cond: b.language.Test(s.Cond), Then: b.language.Body(s.Then)}
	switch other := s.Else.(type) {
	case *syntax.If:
		out.Else = b.If(other)
	case *syntax.Block:
		out.Else = b.language.Body(other)
	}
	return out
}

// LoopBody builds what a loop repeats.
func (b *Builder) LoopBody(body *syntax.Block) *Block {
	b.loops++
	defer func() { b.loops-- }()
	return b.language.Body(body)
}

// Jump builds a break or a continue.
func (b *Builder) Jump(s *syntax.Jump) Stmt {
	switch {
	case b.loops == 0:
		b.misplaced(s, s.Word, "loop")
		return new(Block)
	case s.Word == "break":
		return new(Break)
	}
	return new(Continue)
}

// Return builds a return.
func (b *Builder) Return(s *syntax.Return) Stmt {
	var value []Expr
	if s.Value != nil {
		value = append(value, b.language.Expr(s.Value))
	}
	switch {
	case b.Func == nil:
		b.misplaced(s, "return", "function")
		return &Eval{X: Wrong(s.Span, value...)}
	case value == nil:
		return new(Return)
	}
	b.Func.returnsValue = true
	return &Return{Value: value[0]}
}

func (b *Builder) misplaced(s syntax.Stmt, keyword, place string) {
	if at := s.Extent(); !b.Tree.Derailed {
		at.End = at.Start + int32(len(keyword))
		b.Log.Errorf(at, "%q belongs inside a %s", keyword, place)
	}
}

// Declare returns a function that has no body yet, and binds its name to a new symbol.
func (b *Builder) Declare(decl *syntax.Func) *Func {
	s := symbols.Define(decl.Name, symbols.Function, decl)
	for _, param := range decl.Params {
		s.Params = append(s.Params, symbols.Param{Name: param.Name.Text})
	}
	b.Uses[decl.Name] = s
	// A stray brace may have cut off the function's return.
	return &Func{Name: s.Name, Span: s.Span, decl: decl, lostReturn: b.Tree.Derailed}
}

// Enter starts a function's scope. Its result ends that, and adds the function to the program.
func (b *Builder) Enter(f *Func) (done func()) {
	f.Comments, b.Func = b.Origin(f.decl).Comments, f
	seen := map[string]bool{}
	for _, param := range f.decl.Params {
		if seen[param.Name.Text] {
			b.Log.Errorf(param.Name.Span, "there is already a parameter %s", param.Name)
		}
		seen[param.Name.Text] = true
	}
	leave := b.Scope.Enter(f.Span.After(), f.decl.Body.End)
	return func() {
		leave()
		b.Func, b.Program.Funcs = nil, append(b.Program.Funcs, f)
	}
}

// Fits reports whether a call has as many arguments as f takes, and logs it if not.
// The verb is the language's for making a function.
func (b *Builder) Fits(call *syntax.Call, f *Func, verb string) bool {
	want := len(f.decl.Params)
	if len(call.Args) != want {
		b.Log.Errorf(call.Span, "%s", library.WrongCount(f.Name, want, want, len(call.Args))).Note(f.Span, "it is %s here", verb)
	}
	return len(call.Args) == want
}
