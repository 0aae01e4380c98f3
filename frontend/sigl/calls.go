package sigl

import (
	"maps"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

type function struct {
	*infer.Func
	arity      int  // as the script sees it; -1 until the heading has been read
	draws      bool // so it takes a pen
	recursions []*infer.Call
}

func (p *parser) declareFunc(name scan.Token) *function {
	if earlier := p.funcs[name.Text]; earlier != nil {
		p.reject(name.Span, "function %s is already defined", name).Note(earlier.Span, "the first is here")
	}
	p.funcs[name.Text] = &function{Func: &infer.Func{Name: name.Text, Span: name.Span}, arity: -1}
	return p.funcs[name.Text]
}

// Call = name "(" [ Expr { "," Expr } ] ")" .
func (p *parser) call(name scan.Token) infer.Expr {
	args := scan.List(p.Parser, p.expr)
	at := p.Since(name.Span)
	if f := p.funcs[name.Text]; f != nil {
		return p.callFunction(f, args, at)
	}
	if entry := routines.Find(name.Text); entry != nil {
		return p.library.Apply(entry, args, at)
	}
	if name.Text == "circle" {
		return p.draw(name.Text, args, at)
	}
	p.reportNoFunction(name)
	return typed(ir.NewBad(at))
}

func (p *parser) callFunction(f *function, args []infer.Expr, at source.Span) infer.Expr {
	if n := f.arity; n >= 0 && n != len(args) {
		p.reject(at, "%s", library.WrongCount(f.Name, n, n, len(args))).Note(f.Span, "it is defined here")
	}
	call := &infer.Call{Func: f.Func, Args: args, At: at}
	if f == p.function {
		// Whether it draws is not known yet: see takePen.
		call.Args, f.recursions = slices.Insert(args, 0, p.peekPen(p.block.pen, at)), append(f.recursions, call)
	} else if f.draws {
		call.Args = slices.Insert(args, 0, p.readPen(at))
	}
	return call
}

func (p *parser) reportNoFunction(name scan.Token) {
	_, isVariable := p.vars.Find(name.Text)
	switch later, isLater := p.ahead[name.Text]; {
	case isLater:
		p.reject(name.Span, "function %s is called before it is defined", name).Note(later, "it is defined here")
	case commands[name.Text] != nil:
		p.reject(name.Span, "%s gives no value, and must be a statement of its own", name)
	case isVariable:
		p.reject(name.Span, "%s is a variable, not a function", name)
	case p.Skipped[name.Text]: // its definition may be what failed
		p.broken = true
	case name.Text == "param":
		p.reject(name.Span, "param must be all that is assigned to a variable").Hintf("as in depth = param(5);")
	default:
		known := slices.Concat(slices.Sorted(maps.Keys(p.funcs)), slices.Sorted(maps.Keys(commands)), routines.Names())
		habit.SIGL.Explain(p.reject(name.Span, "undefined function %s", name).Suggest(name.Text, known), name.Text)
	}
}
