package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/lower"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// A Checked is a script whose names are bound and whose expressions are typed.
type Checked struct {
	info    *symbols.Info
	values  lower.Values
	program *ir.Program // has only the globals: the batch, and then the parameters
	params  map[syntax.Stmt]*ir.Global
	visits  map[*syntax.Foreach]*foreach
	fotos   *ir.Var // the batch; while a foreach is checked, its view of that
	lastUse int32   // where the text last uses a photo
	failed  bool
}

// Info returns what is known of the script's names.
func (c *Checked) Info() *symbols.Info { return c.info }

type checker struct {
	*Checked
	control lower.Checker
	log     *source.Log
	storage map[*symbols.Symbol]*ir.Var
	excused map[string]bool // the names that a wrong statement may have been meant to set
	top     syntax.Stmt     // the outermost statement around the one being checked
}

// Check binds a script's names, types its expressions, and logs what is wrong with them.
func Check(tree *syntax.Tree, log *source.Log) *Checked {
	defer parse.Review(tree, habit.FotoScript, log)()
	warnOfCapitals(tree.Tokens, log)
	fotos := &ir.Var{Name: "fotos", Type: batchType, Global: true}
	c := &checker{log: log, storage: map[*symbols.Symbol]*ir.Var{}, excused: map[string]bool{}, Checked: &Checked{
		info: symbols.NewInfo(tree, universe()), values: lower.Values{}, program: &ir.Program{Globals: []*ir.Global{{Var: fotos}}},
		params: map[syntax.Stmt]*ir.Global{}, visits: map[*syntax.Foreach]*foreach{}, fotos: fotos,
	}}
	c.info.Members = members
	c.control = lower.Checker{Tree: tree, Log: log, Values: c.values, Test: c.test, Other: c.stmt, Bad: c.excuse}
	for _, c.top = range tree.Stmts {
		c.control.Stmts(c.top)
	}
	c.failed = log.HasErrors()
	return c.Checked
}

func (c *checker) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Eval:
		c.values[s.X] = c.command(s.X.(*syntax.Command), s)
	case *syntax.Foreach:
		outer := c.fotos
		f := &foreach{outer: c.batch(s.Span), fotos: &ir.Var{Name: "fotos", Type: batchType}, repeated: c.control.InLoop()}
		c.visits[s], c.fotos = f, f.fotos
		c.control.Repeat(s.Choice)
		c.fotos = outer
	}
}

// excuse keeps quiet from here on about the names in n. Unlike Tree.Excuses, it
// spares none above, since a variable has to be set before it is read.
func (c *checker) excuse(n syntax.Node) {
	syntax.Walk(n, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			c.excused[name.Text] = true
		}
		return true
	})
}

// test types the condition before a block. Zero is true.
func (c *checker) test(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	switch x.Type() {
	case ir.Bool, ir.Invalid:
		return x
	case ir.Real:
		c.log.Warnf(x.Span(), "this test is not a comparison, so it is true when it is zero").
			Hintf("say which you mean, with == 0 or != 0")
		return ir.NewBinary(x, ir.Eq, ir.NewReal(0, x.Span()), x.Span())
	}
	c.log.Errorf(x.Span(), "a test must be a comparison or a number, not %s", describe(x.Type()))
	return ir.NewBad(x.Span())
}
