package ezascii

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

// Call = ( name | "blank" | "load" ) "(" [ Expr { "," Expr } ] ")" .
func (p *parser) call(name scan.Token) infer.Expr {
	args := p.arguments()
	at := p.Since(name.Span)
	f, b, entry := p.funcs[name.Text], builtins[name.Text], routines.Find(name.Text)
	switch {
	case name.Is("main"):
		p.reject(name.Span, "main cannot be called").Hintf("it runs by itself, after the statements outside functions")
	case f != nil:
		call := &infer.Call{Func: f, Args: args, At: at}
		p.calls = append(p.calls, call)
		if !p.declared[f] && p.dialect == Manual {
			p.Log.Errorf(name.Span, "function %s is called before it is declared", name).
				Note(f.Span, "it is declared here").Hintf("move it up, or use --lang ezac")
		}
		return call
	case b != nil:
		return p.callBuiltin(name.Text, b, args, at)
	case entry != nil:
		return p.library.Apply(entry, args, at)
	default:
		p.reportNoFunction(name)
	}
	return typed(ir.NewBad(at))
}

func (p *parser) callBuiltin(name string, b *builtin, args []infer.Expr, at source.Span) infer.Expr {
	rule := b.byCount[len(args)]
	if rule == nil {
		counts := slices.Sorted(maps.Keys(b.byCount))
		p.Log.Errorf(at, "%s", library.WrongCount(name, counts[0], counts[len(counts)-1], len(args))).Hintf("use it as %s", b.usage)
		return typed(ir.NewBad(at))
	}
	if b.makes {
		args = append(p.setting(at), args...)
	}
	return rule.Apply(at, args...)
}

func (p *parser) reportNoFunction(name scan.Token) {
	switch {
	case p.assigned[name.Text]:
		p.Log.Errorf(name.Span, "%s is a variable, not a function", name)
	case p.Skipped[name.Text]: // its definition may be what failed
		p.broken = true
	case name.Text == "param":
		p.Log.Errorf(name.Span, "param must be all that is assigned to a variable").Hintf("as in size <- param(80)")
	default:
		known := slices.Concat(slices.Sorted(maps.Keys(p.funcs)), slices.Sorted(maps.Keys(builtins)), routines.Names())
		habit.EZASCII.Explain(p.Log.Errorf(name.Span, "undefined function %s", name).Suggest(name.Text, known), name.Text)
	}
}

// commaOperator returns the function that (first, second) calls.
func (p *parser) commaOperator() *infer.Func {
	if p.comma == nil {
		first, second := &infer.Var{Name: "first"}, &infer.Var{Name: "second"}
		body := &infer.Block{Stmts: []infer.Stmt{&infer.Return{Value: &infer.Read{Var: second}}}}
		p.comma = &infer.Func{Name: "comma", Params: []*infer.Var{first, second}, Body: body}
		p.tree.Funcs = append(p.tree.Funcs, p.comma)
	}
	return p.comma
}

// checkCalls waits for the whole script, since a call may precede its function.
func (p *parser) checkCalls() {
	wanted := map[*infer.Func]bool{}
	for _, call := range p.calls {
		f := call.Func
		if n := len(f.Params); f.Body != nil && n != len(call.Args) {
			p.reject(call.At, "%s", library.WrongCount(f.Name, n, n, len(call.Args))).Note(f.Span, "it is declared here")
		}
		wanted[f] = wanted[f] || !p.discarded[call]
	}
	for _, s := range p.scopes {
		if p.dialect == Ezac && wanted[s.f] && s.f.Body != nil {
			s.returnZero()
		}
	}
}

// returnZero makes the function return 0 wherever it would return nothing.
func (s *scope) returnZero() {
	body := s.f.Body
	last := &infer.Return{Origin: ir.Origin{Span: body.End}}
	body.Stmts = append(body.Stmts, last)
	for _, r := range append(s.returns, last) {
		if r.Value == nil {
			r.Value = typed(ir.NewInt(0, r.Span))
		}
	}
}
