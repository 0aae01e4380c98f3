package loops

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

const (
	goInlines    = 70   // Go's own inliner takes a function up to about this size
	maxInlined   = 400  // the largest helper that is inlined
	inlineBudget = 4000 // how much one nest may grow
)

// An inliner puts the bodies of helpers in place of their calls.
type inliner struct {
	*optimiser
	wanted func(*ir.Func) bool
	budget int
	done   []*ir.Func
}

// inlineHelpers inlines, in a nest that works on pixels, the helpers that would
// hold it back. One that shares the loop's global scratch variables must be, and
// so must one that adds to a global histogram.
// One that Go would not inline, or whose pixel accesses could use rows, is if
// that does not make the reviewer read its statements twice.
func (o *optimiser) inlineHelpers(nest *ir.Loop) {
	if !o.measure(nest).pixels {
		return
	}
	changed, calls := o.changesIn(nest), map[*ir.Func]int{}
	countCalls(nest, calls)
	in := &inliner{optimiser: o, budget: inlineBudget, wanted: func(f *ir.Func) bool {
		shape, summary := o.profileOf(f), o.effects.Of(f)
		if !summary.Writes.Empty() || changed.readBy(f) != nil || summary.Reads.Meets(&changed.byCalls) || o.countsInGlobal(f) {
			return true
		}
		return shape.depth == 0 && (shape.pixels || shape.size > goInlines) && (calls[f] == 1 || soleResult(f.Body.Stmts) != nil)
	}}
	in.block(nest.Body)
	for _, f := range in.done {
		o.note(nest).add("%s is inlined", f.Name)
	}
}

// countCalls counts the places, in s and in what it calls, that call each function.
func countCalls(s ir.Stmt, calls map[*ir.Func]int) {
	ir.WalkExprs(s, func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok {
			if calls[call.Func]++; calls[call.Func] == 1 {
				countCalls(call.Func.Body, calls)
			}
		}
	})
}

func (in *inliner) accepts(f *ir.Func) bool {
	summary, size := in.effects.Of(f), in.profileOf(f).size
	if summary.Recurses || summary.Effects.Has(ir.Ordered) || size > min(maxInlined, in.budget) || f.MayLackResult() || !in.wanted(f) {
		return false
	}
	// Copies of a string's variables would escape the check on its growth.
	usesStrings := f.Result == ir.String || slices.ContainsFunc(f.Params, func(v *ir.Var) bool { return v.Type == ir.String })
	ir.WalkWrites(f.Body, func(v *ir.Var, _ ir.Expr) { usesStrings = usesStrings || v.Type == ir.String })
	// So would copies of a list of strings.
	ir.WalkMentions(f.Body, func(v *ir.Var) { list, _ := v.Type.(ir.List); usesStrings = usesStrings || list.Element == ir.String })
	return !usesStrings && singleExit(f.Body.Clone(nil), func(*ir.Return) []ir.Stmt { return nil })
}

func (in *inliner) take(f *ir.Func) {
	in.budget -= in.profileOf(f).size
	if !slices.Contains(in.done, f) {
		in.done = append(in.done, f)
	}
}

func (in *inliner) block(b *ir.Block) {
	var stmts []ir.Stmt
	for _, s := range separateStores(b.Stmts) {
		stmts = append(stmts, in.stmt(s)...)
	}
	b.Stmts = stmts
}

// stmt returns s after the statements that its calls turn into.
func (in *inliner) stmt(s ir.Stmt) []ir.Stmt {
	var before []ir.Stmt
	e := in.substitute(ir.OwnExpr(s))
	// An addition to an element would not be known for one, once it was in pieces.
	_, adds := in.asAddition(s)
	if _, repeats := s.(*ir.Loop); !repeats && !adds && e != nil {
		e = in.hoist(e, &before)
	}
	ir.SetOwnExpr(s, e)
	switch s := s.(type) {
	case *ir.Block:
		in.block(s)
	case *ir.Loop:
		in.block(s.Body)
	case *ir.If:
		in.block(s.Then)
		if s.Else != nil {
			if stmts := in.stmt(s.Else); len(stmts) > 1 {
				s.Else = &ir.Block{Stmts: stmts}
			}
		}
	}
	if len(before) == 0 {
		return []ir.Stmt{s}
	}
	own := &s.Source().Comments
	topComments(before).Follow(source.Comments{Above: own.Above, Gap: own.Gap})
	own.Above, own.Gap = nil, false
	if _, discarded := s.(*ir.Eval); discarded && (e == nil || len(ir.Operands(e)) == 0 && !isCall(e) && e.Type() != ir.Void) {
		return before
	}
	return append(before, s)
}

// substitute replaces the calls of helpers that are one expression, where
// that needs no variables.
func (in *inliner) substitute(e ir.Expr) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		call, ok := e.(*ir.Call)
		if !ok {
			return e
		}
		result := soleResult(call.Func.Body.Stmts)
		if result == nil || result.Type() == ir.Image || !in.accepts(call.Func) {
			return e
		}
		sub, changed := ir.Substitution{}, in.changesIn(call.Func.Body)
		for i, param := range call.Func.Params {
			if !in.isSimple(call.Args[i], changed) || changed.has(param) {
				return e
			}
			sub[param] = call.Args[i]
		}
		in.take(call.Func)
		return in.substitute(sub.Expr(result))
	})
}

// isSimple reports whether an argument can be evaluated again wherever it is used.
func (in *inliner) isSimple(arg ir.Expr, changed *changes) bool {
	nodes := 0
	ir.WalkExpr(arg, func(ir.Expr) { nodes++ })
	return nodes <= 3 && changed.spares(arg) && !in.mayFault(arg) && (arg.Type() != ir.Image || arg.Const() == nil)
}

// hoist moves the calls in e that are sure to be reached into statements, and
// returns what is left of it: nil for the call of a function without a result.
func (in *inliner) hoist(e ir.Expr, before *[]ir.Stmt) ir.Expr {
	operands := slices.Clone(ir.Operands(e))
	for i := range operands {
		if ir.IsLazy(e) && i > 0 {
			break
		}
		var own []ir.Stmt
		operands[i] = in.hoist(operands[i], &own)
		if len(own) > 0 {
			in.evaluateFirst(operands[:i], own, before)
			*before = append(*before, own...)
		}
	}
	e = ir.WithOperands(e, operands)
	if call, ok := e.(*ir.Call); ok && in.accepts(call.Func) {
		return in.expand(call, before)
	}
	return e
}

// evaluateFirst saves the operands that must not wait until after some statements.
func (in *inliner) evaluateFirst(operands []ir.Expr, stmts []ir.Stmt, before *[]ir.Stmt) {
	changed := in.changesIn(stmts...)
	for i, operand := range operands {
		if !changed.spares(operand) || in.mayFault(operand) {
			saved := &ir.Var{Name: "earlier", Type: operand.Type(), Span: operand.Span()}
			*before = append(*before, declare(saved, operand, operand.Span()))
			operands[i] = read(saved)
		}
	}
}
