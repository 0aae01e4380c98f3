package loops

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Views and rows
//
// Reaching a pixel through an image checks that there is an image, that it has
// been decoded, and both coordinates. A view settles the first two before the
// loop, and a row settles y before the inner loop. Neither ever faults: a view
// of no image, or a row outside the picture, is just empty. The fault thus comes
// from the one comparison left at each access, on the line where the plain
// loop would have met it, and only if the access is reached.

var (
	viewType = ir.Named{Package: ir.Raster, Name: "View"}
	rowType  = ir.Named{Package: ir.Raster, Name: "Row"}
)

// A hoister hoists views and rows out of one nest.
type hoister struct {
	*optimiser
	levels []*level // the enclosing loops, outermost first
}

func (o *optimiser) hoistViews(body *ir.Block) { (&hoister{optimiser: o}).block(body) }

func (h *hoister) block(b *ir.Block) {
	var stmts []ir.Stmt
	declared := map[string][]*ir.Var{}
	for _, s := range b.Stmts {
		if l, ok := s.(*ir.Loop); ok {
			stmts = append(stmts, h.loop(l, declared)...)
			continue
		}
		for branch := s; branch != nil; branch = elseIf(branch) {
			ir.SetOwnExpr(branch, ir.Rewrite(ir.OwnExpr(branch), h.expr))
		}
		for _, inner := range ir.BlocksOf(s) {
			h.block(inner)
		}
		stmts = append(stmts, s)
	}
	b.Stmts = stmts
}

func elseIf(s ir.Stmt) ir.Stmt {
	if s, ok := s.(*ir.If); ok {
		if next, ok := s.Else.(*ir.If); ok {
			return next
		}
	}
	return nil
}

func (h *hoister) loop(l *ir.Loop, declared map[string][]*ir.Var) []ir.Stmt {
	here := &level{loop: l, changes: h.changesIn(l), views: map[*ir.Var]*ir.Declare{}, spare: declared, taken: map[string]int{}}
	h.levels = append(h.levels, here)
	h.block(l.Body)
	h.levels = h.levels[:len(h.levels)-1]
	var stmts []ir.Stmt
	for _, d := range here.hoisted {
		if name := d.Var.Name; slices.Contains(declared[name], d.Var) {
			stmts = append(stmts, assign(d.Var, d.Value, d.Span))
		} else {
			stmts, declared[name] = append(stmts, d), append(declared[name], d.Var)
		}
	}
	return ir.Replacing(l, append(stmts, l))
}

func (h *hoister) expr(e ir.Expr) ir.Expr {
	if closure, ok := e.(*ir.Closure); ok {
		h.hoistViews(closure.Body)
	}
	call, _ := asPixelAccess(e)
	if call == nil {
		return e
	}
	image, ok := call.Args[0].(*ir.Read)
	x, y := call.Args[1], call.Args[2]
	// A row is found before x is evaluated, so the two must not mind their order.
	if !ok || !h.commute(x, y) {
		return e
	}
	outer := h.outermost(image, 0)
	if outer < 0 {
		return e
	}
	view := h.levels[outer].view(image, accessOf(call))
	var row ir.Expr = method("Row", rowType, call.Span(), view, y)
	if safe := h.unfailing(y, image.Var, view); safe != nil && !h.overtakes(call.Args[3:], y) {
		if inner := h.outermost(y, outer); inner >= 0 {
			row = h.levels[inner].row(h.unused(image.Var.Name+rowName(y)), method("Row", rowType, call.Span(), view, safe), row)
			h.note(h.levels[inner].loop).add("rows of %q are found before the loop", image.Var.Name)
		}
	}
	// A row has the same methods as an image, without y.
	return ir.NewInvoke(call.Routine.As(ir.NotIntrinsic), call.Span(), slices.Concat([]ir.Expr{row, x}, call.Args[3:])...)
}

// unused numbers a row's name, if another row in reach has it.
func (h *hoister) unused(base string) string {
	taken := map[string]bool{}
	for _, lv := range h.levels {
		for _, d := range lv.rows {
			taken[d.Var.Name] = true
		}
	}
	name := base
	for n := 2; taken[name]; n++ {
		name = fmt.Sprint(base, n)
	}
	return name
}

// outermost returns the first level, from a given one, in which e does not change.
func (h *hoister) outermost(e ir.Expr, from int) int {
	for i := from; i < len(h.levels); i++ {
		if h.levels[i].changes.spares(e) {
			return i
		}
	}
	return -1
}

// overtakes reports whether the value to be stored could fault or print, while
// a fault in y waits for the store.
func (h *hoister) overtakes(values []ir.Expr, y ir.Expr) bool {
	shows := func(e ir.Expr) bool { return h.effects.Own(e).Has(ir.Faults | ir.Ordered) }
	return len(values) > 0 && ir.Contains(y, shows) && ir.Contains(values[0], shows)
}

func (h *hoister) commute(x, y ir.Expr) bool {
	faults := func(e ir.Expr) bool { return h.effects.Own(e).Has(ir.Faults) && asSize(e) == nil }
	// Two sizes of no image give one message, so those may change places.
	compete := ir.Contains(x, faults) && h.mayFault(y) || ir.Contains(y, faults) && h.mayFault(x)
	return !h.mayAct(x) && !h.mayAct(y) && (!compete || faultAlike(x, y))
}

// faultAlike recognises i % w and i / w, on one line.
func faultAlike(x, y ir.Expr) bool {
	a, isBinary := x.(*ir.Binary)
	b, ok := y.(*ir.Binary)
	return isBinary && ok && a.Op == ir.Rem && b.Op == ir.Div && ir.Same(a.X, b.X) && ir.Same(a.Y, b.Y) && a.At.Line() == b.At.Line()
}

// unfailing returns y in a form that cannot fault, or nil. The view knows the
// image's size too, and says 0 if there is no image.
func (h *hoister) unfailing(y ir.Expr, image *ir.Var, view ir.Expr) ir.Expr {
	y = ir.Rewrite(y, func(e ir.Expr) ir.Expr {
		if size := asSize(e); size != nil && ir.IsRead(size.Args[0], image) {
			return method(size.Routine.Go.Name, ir.Int, size.Span(), view)
		}
		return e
	})
	if h.mayFault(y) {
		return nil
	}
	return y
}
