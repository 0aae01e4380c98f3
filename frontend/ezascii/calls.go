package ezascii

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A function is one of the script's, or the top level.
type function struct {
	*infer.Func
	decl     *syntax.Func
	vars     map[string]*infer.Var // its parameters, and what it assigns
	reported map[string]bool       // the names that have had an error in it
	returns  []*infer.Return
	declared bool // above the statement being built
	wanted   bool // some call uses its result
}

func newFunction(f *infer.Func, decl *syntax.Func) *function {
	return &function{Func: f, decl: decl, vars: map[string]*infer.Var{}, reported: map[string]bool{}}
}

// A builtin is a function of the language's own.
type builtin struct {
	usage   string
	byCount map[int]*infer.Rule // of the arguments written
	makes   bool                // a canvas, so it also takes the dialect and the map
}

var builtins = map[string]*builtin{
	"blank":     {"blank(width, height, granularity)", map[int]*infer.Rule{3: blank}, true},
	"load":      {"load(path, granularity[, columns])", map[int]*infer.Rule{2: load, 3: loadScaled}, true},
	"shift":     {"shift(canvas, direction, distance)", map[int]*infer.Rule{3: shift}, false},
	"intensity": {"intensity(canvas, row, column)", map[int]*infer.Rule{3: intensity}, false},
}

func (c *checker) findFunc(name string) *symbols.Symbol {
	return c.Globals.Local(name, (*symbols.Symbol).IsCallable)
}

// declareFuncs comes first, since a call may precede its function.
func (c *checker) declareFuncs() {
	for _, s := range c.Tree.Stmts {
		var name *syntax.Name
		switch s := s.(type) {
		case *syntax.Func:
			f := newFunction(c.Declare(s), s)
			name, c.funcs[c.Uses[s.Name]] = s.Name, f
		case *syntax.Bad:
			name = c.BrokenFunc(s)
		}
		if name == nil {
			continue
		}
		if first := c.findFunc(name.Text); first != nil {
			c.Log.Errorf(name.Span, "function %s is already declared", name).Note(first.Span, "the first is here")
			continue
		}
		c.Uses[name].Hoisted = c.dialect == Ezac
		c.Globals.Insert(c.Uses[name])
	}
}

func (c *checker) function(decl *syntax.Func) {
	f := c.funcs[c.Uses[decl.Name]]
	defer c.Enter(f.Func)()
	c.current, f.declared = f, true
	for _, param := range decl.Params {
		c.declare(param.Name, decl)
		f.Params = append(f.Params, c.variable(param.Name))
	}
	if f.Name == "main" && len(f.Params) > 0 {
		c.Log.Errorf(f.Params[0].Span, "main takes no arguments").Hintf("for a value from the command line, write name <- param(default)")
	}
	c.declareVars(decl.Body.Stmts)
	f.Body, c.current = c.Body(decl.Body), c.top
}

func (c *checker) call(e *syntax.Call, valueUsed bool) infer.Expr {
	name := e.Func.(*syntax.Name)
	if len(e.Args) == 1 && (c.isVariable(name.Text) || c.Tree.Excuses(name.Text) && !c.functions[name.Text]) {
		if arg, ok := e.Args[0].(*syntax.Name); ok && arg.Text == "map" {
			c.Predeclared(arg)
			return c.read(name) // output uses the current map in any case
		}
	}
	args := c.Exprs(e.Args)
	switch s := c.Bind(name, (*symbols.Symbol).IsCallable); {
	case name.Text == "main":
		c.Log.Errorf(name.Span, "main cannot be called").Hintf("it runs by itself, after the statements outside functions")
	case c.funcs[s] != nil:
		return c.callFunction(e, c.funcs[s], args, valueUsed)
	case c.functions[name.Text]: // its declaration has a syntax error
	case builtins[name.Text] != nil:
		return c.callBuiltin(name.Text, args, e.Span)
	case s != nil && s.Entry != nil:
		return c.library.Apply(c.Log, s.Entry, args, e.Span)
	default:
		c.reportNoFunction(name)
	}
	return c.Undefined(name, args...)
}

func (c *checker) callFunction(e *syntax.Call, f *function, args []infer.Expr, valueUsed bool) infer.Expr {
	if !f.declared && c.dialect == Manual {
		c.Log.Errorf(e.Func.Extent(), "function %s is called before it is declared", e.Func).
			Note(f.Span, "it is declared here").Hintf("move it up, or use --lang ezac")
	}
	if f.wanted = f.wanted || valueUsed; !c.Fits(e, f.Func, "declared") {
		return infer.Wrong(e.Span, args...)
	}
	return &infer.Call{Func: f.Func, Args: args, At: e.Span}
}

func (c *checker) callBuiltin(name string, args []infer.Expr, at source.Span) infer.Expr {
	b := builtins[name]
	rule := b.byCount[len(args)]
	if rule == nil {
		counts := slices.Sorted(maps.Keys(b.byCount))
		c.Log.Errorf(at, "%s", library.WrongCount(name, counts[0], counts[len(counts)-1], len(args))).Hintf("use it as %s", b.usage)
		return infer.Wrong(at, args...)
	}
	if b.makes {
		args = append(c.setting(at), args...)
	}
	return rule.Apply(at, args...)
}

func (c *checker) reportNoFunction(name *syntax.Name) {
	switch {
	case c.variable(name) != nil:
		c.Log.Errorf(name.Span, "%s is a variable, not a function", name)
	case c.Tree.Excuses(name.Text) || c.Log.Full():
	case Library.Lacks(name.Text) != nil:
		c.Log.Errorf(name.Span, "%s works with lists, which EZ-ASCII does not have", name).Hintf("Imagen 2.0, IML and SIGL have them")
	case name.Text == "param":
		c.Log.Errorf(name.Span, "param must be all that is assigned to a variable").Hintf("as in size <- param(80)")
	default:
		d := c.Log.Errorf(name.Span, "undefined function %s", name).Suggest(name.Text, c.Globals.Names((*symbols.Symbol).IsCallable))
		habit.EZASCII.Explain(d, name.Text)
	}
}

// commaOperator returns the function that (first, second) calls.
func (c *checker) commaOperator() *infer.Func {
	if c.comma == nil {
		first, second := &infer.Var{Name: "first"}, &infer.Var{Name: "second"}
		body := &infer.Block{Stmts: []infer.Stmt{&infer.Return{Value: &infer.Read{Var: second}}}}
		c.comma = &infer.Func{Name: "comma", Params: []*infer.Var{first, second}, Body: body}
		c.Program.Funcs = append(c.Program.Funcs, c.comma)
	}
	return c.comma
}

// returnZeros makes each function whose result is used return 0 wherever it would return nothing.
func (c *checker) returnZeros() {
	for _, f := range c.funcs {
		if !f.wanted {
			continue
		}
		last := &infer.Return{Origin: ir.Origin{Span: f.Body.End}}
		f.Body.Stmts = append(f.Body.Stmts, last)
		for _, r := range append(f.returns, last) {
			if r.Value == nil {
				r.Value = typed(ir.NewInt(0, r.Span))
			}
		}
	}
}
