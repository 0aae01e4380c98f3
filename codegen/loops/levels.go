package loops

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A level is a loop, with what has been hoisted to just before it.
type level struct {
	loop    *ir.Loop
	changes *changes
	hoisted []*ir.Declare
	views   map[*ir.Var]*ir.Declare // by image
	rows    []*ir.Declare
	// Variables that earlier loops of the block are done with. Using them
	// again spares the reader numbered names.
	spare map[string][]*ir.Var
	taken map[string]int // how many of those
}

// More rows than this would not stay in registers, or even near them.
const maxRows = 64

// The routines that make a view, each allowing more than the one before.
var viewMakers = []*ir.Routine{
	ir.NewFunction(ir.Raster, "Read", viewType, ir.Pure),
	ir.NewFunction(ir.Raster, "Recolour", viewType, ir.Pure),
	ir.NewFunction(ir.Raster, "Edit", viewType, ir.Pure),
}

// accessOf returns the first of viewMakers that allows a call.
func accessOf(call *ir.Invoke) int {
	switch i := call.Routine.Intrinsic; {
	case i == ir.SetPixel:
		return 2
	case i.SetsPixel():
		return 1
	}
	return 0
}

// view returns the level's view of an image, which allows at least so much.
func (lv *level) view(image *ir.Read, access int) ir.Expr {
	made := ir.NewInvoke(viewMakers[access], lv.loop.Span, image)
	d := lv.views[image.Var]
	if d == nil {
		d = lv.hoist(image.Var.Name+"View", made)
		lv.views[image.Var] = d
	} else if slices.Index(viewMakers, d.Value.(*ir.Invoke).Routine) < access {
		d.Value = made
	}
	return read(d.Var)
}

// row returns the level's variable for a row, or the fallback if it has too many.
func (lv *level) row(name string, value, fallback ir.Expr) ir.Expr {
	i := slices.IndexFunc(lv.rows, func(d *ir.Declare) bool { return ir.Same(d.Value, value) })
	if i < 0 {
		if i = len(lv.rows); i == maxRows {
			return fallback
		}
		lv.rows = append(lv.rows, lv.hoist(name, value))
	}
	return read(lv.rows[i].Var)
}

// hoist declares a variable that holds the value from before the loop on.
func (lv *level) hoist(name string, value ir.Expr) *ir.Declare {
	v := &ir.Var{Name: name, Type: value.Type(), Span: lv.loop.Span}
	if spare := lv.spare[name][lv.taken[name]:]; len(spare) > 0 {
		v = spare[0]
		lv.taken[name]++
	}
	d := declare(v, value, lv.loop.Span)
	lv.hoisted = append(lv.hoisted, d)
	return d
}

func rowName(y ir.Expr) string {
	if b, ok := y.(*ir.Binary); ok && isInt(b.Y, 1) && (b.Op == ir.Add || b.Op == ir.Sub) {
		return map[ir.Op]string{ir.Add: "Below", ir.Sub: "Above"}[b.Op]
	}
	return "Row"
}
