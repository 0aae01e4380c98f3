package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Checked is a script whose names are bound and whose expressions are typed.
type Checked struct {
	info   *symbols.Info
	values lower.Values
	vars   map[*syntax.Name]*ir.Var // by the name that defines each
	funcs  map[*syntax.Func]*ir.Func
	saved  map[*ir.Func]*lower.Temporaries
	main   *syntax.Func // nil after an error
}

// Info returns what is known of the script's names.
func (c *Checked) Info() *symbols.Info { return c.info }

// A checker types the operations of a resolved script.
type checker struct {
	*Checked
	*resolver
	storage  map[*symbols.Symbol]*ir.Var
	function *ir.Func
	flow     lower.Checker
}

// Check binds a script's names, types its expressions, and logs what is wrong with them.
func Check(tree *syntax.Tree, log *source.Log) *Checked {
	requireVersion(tree, log)
	c := &checker{resolver: resolve(tree, log), storage: map[*symbols.Symbol]*ir.Var{}}
	c.Checked = &Checked{
		info: c.resolver.Info, values: lower.Values{}, vars: map[*syntax.Name]*ir.Var{}, funcs: map[*syntax.Func]*ir.Func{},
		saved: map[*ir.Func]*lower.Temporaries{}, main: c.findMain(),
	}
	c.flow = lower.Checker{Tree: tree, Log: log, Values: c.values, Test: c.test, Other: c.stmt}
	c.flow.Stmts(tree.Stmts...)
	return c.Checked
}

func (r *resolver) findMain() *syntax.Func {
	main := r.Globals.Local("main", symbols.Any)
	if main == nil {
		r.reportNoMain()
		return nil
	}
	switch f, ok := main.Decl.(*syntax.Func); {
	case !ok:
		r.log.Errorf(main.Span, `"main" must be a function`)
	case len(f.Params) > 0:
		r.log.Errorf(f.Params[0].Name.Span, `"main" takes no arguments`).
			Hintf("declare a parameter at global scope, as in: default int size = 800;")
	case main.Type != "int" && main.Type != "void":
		r.log.Errorf(f.Result.Span, `"main" must return int or void`)
	default:
		return f
	}
	return nil
}

func (r *resolver) reportNoMain() {
	if r.Tree.Excuses("main") || r.Tree.Derailed || r.reported["main"] {
		return
	}
	d := r.log.Errorf(r.Tree.File.Span(0, 0), `the script has no function "main"`).Hintf("it starts at void main() { ... }")
	if closest := source.Closest("main", r.Globals.Names(func(s *symbols.Symbol) bool { return !s.Predeclared() })); closest != "" {
		d.Note(r.globals[closest], `did you mean to call this "main"?`)
	}
}

// stmt checks any statement but those of control flow.
func (c *checker) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Func:
		c.function = c.signature(s)
		c.saved[c.function] = new(lower.Temporaries)
		c.flow.Stmts(s.Body)
	case *syntax.Decl:
		for _, v := range s.Vars {
			c.variable(v)
		}
	case *syntax.Each:
		c.each(s)
	case *syntax.Eval:
		c.values[s.X] = c.action(s.X)
	case *syntax.Return:
		c.result(s)
	}
}

// settle returns the type of what a name defines, and tells its symbol if that holds an image.
func (c *checker) settle(name *syntax.Name) ir.Type {
	s := c.Uses[name]
	t := c.typeOf(s)
	if t == ir.Image || t == (ir.List{Element: ir.Image}) {
		s.Type = t.String()
	}
	return t
}

func (c *checker) newVar(name *syntax.Name) *ir.Var {
	v := &ir.Var{Name: name.Text, Type: c.settle(name), Span: name.Span}
	v.Global = c.Globals.Local(name.Text, symbols.Any) == c.Uses[name]
	c.vars[name], c.storage[c.Uses[name]] = v, v
	return v
}

func (c *checker) signature(f *syntax.Func) *ir.Func {
	out, s := &ir.Func{Name: f.Name.Text, Result: c.settle(f.Name), Span: f.Name.Span}, c.Uses[f.Name]
	for _, param := range f.Params {
		out.Params = append(out.Params, c.newVar(param.Name))
		s.Params = append(s.Params, symbols.Param{Name: param.Name.Text, Type: c.Uses[param.Name].Type})
	}
	if out.Result == ir.Void {
		s.Type = ""
	}
	c.funcs[f] = out
	return out
}

func (c *checker) variable(v *syntax.Var) {
	if c.storage[c.Uses[v.Name]] != nil {
		c.ignoredDefault(v)
		return
	}
	if t := c.typeOf(c.Uses[v.Name]); v.Length != nil {
		c.values[v.Length] = c.sized(v, t)
	} else if v.Value != nil {
		c.values[v.Value] = c.stored(v.Value, t, v.Name.String())
	}
	c.newVar(v.Name)
}

// ignoredDefault checks an initialiser that will never run.
func (c *checker) ignoredDefault(v *syntax.Var) {
	if v.Value == nil || v.List {
		return
	}
	switch value, want := c.value(v.Value), types[v.Type.Text]; {
	case want == ir.Int && value.Type() == ir.Image:
	case want == ir.Image && value.Const() != nil && value.Type() == ir.Int && value.Const().Int == 0:
	default:
		c.require(value, want, v.Name.String())
	}
}

// action types a call or an assignment that stands as a statement.
func (c *checker) action(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.Assign:
		target := c.expr(e.Target)
		return assigned(target, c.stored(e.Value, target.Type(), describe(target)), e.Span)
	case *syntax.Update:
		return c.update(e)
	}
	return c.call(e.(*syntax.Call))
}

func (c *checker) result(s *syntax.Return) {
	name, want := fmt.Sprintf("%.40q", c.function.Name), c.function.Result
	switch {
	case s.Value == nil && want != ir.Void:
		c.log.Errorf(s.Span, "function %s must return a value", name)
	case s.Value != nil && want == ir.Void:
		c.log.Errorf(s.Value.Extent(), "function %s is void, so it cannot return a value", name)
	case s.Value != nil:
		c.values[s.Value] = c.stored(s.Value, want, "the result of "+name)
	}
}
