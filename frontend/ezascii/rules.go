package ezascii

import (
	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// rules are those that belong to one script, mostly because they use its map.
type rules struct {
	dialect Dialect
	mapping *ir.Var // nil if the script keeps to the default map
	setMap  *infer.Rule
	outputs map[outputForm]*infer.Rule
	library infer.Library
}

// An outputForm says which optional parts follow "->".
type outputForm struct{ path, render bool }

func newRules(d Dialect, mapping *ir.Var) *rules {
	r := &rules{dialect: d, mapping: mapping, outputs: map[outputForm]*infer.Rule{}, library: infer.Library{Dialect: Library, Text: text}}
	r.setMap = &infer.Rule{Name: "setMap", Symbol: "a map", Build: func(_ *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		return ir.NewSet(mapping, args[0], at)
	}}
	for _, path := range []bool{false, true} {
		for _, render := range []bool{false, true} {
			r.outputs[outputForm{path, render}] = r.outputRule(outputForm{path, render})
		}
	}
	return r
}

func (r *rules) currentMap(at source.Span) ir.Expr {
	if r.mapping == nil {
		return ir.Zero(mapType, at)
	}
	return ir.NewRead(r.mapping, at)
}

// setting returns the first two arguments of whatever makes a canvas.
func (r *rules) setting(at source.Span) []infer.Expr {
	dialect := ir.NewInvoke(routine(ir.Function, string(r.dialect), dialectType, ir.Pure), at)
	return []infer.Expr{typed(dialect), typed(r.currentMap(at))}
}

func (r *rules) outputRule(form outputForm) *infer.Rule {
	name, write := "show", show
	if form.path {
		name, write = "save", save
	}
	return &infer.Rule{Name: name, Symbol: `"->"`, Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		if args[0].Type() != canvas {
			return writeText(log, form, args, at)
		}
		all := append([]ir.Expr{args[0], r.currentMap(at)}, args[1:]...)
		if !form.render {
			all = append(all, ir.NewBool(false, at))
		}
		return write.Build(log, all, at)
	}}
}

var saveText = fixed(`"->"`, routine(ir.EnvFunction, "SaveText", ir.Void, onCells|ir.WritesFiles), operand{typ: ir.String}, filePath)

func writeText(log *source.Log, form outputForm, args []ir.Expr, at source.Span) ir.Expr {
	x := text.Build(log, args[:1], at)
	if x.Type() == ir.Invalid {
		return x
	}
	// Rendering means nothing here, and is dropped if that loses no effect.
	if render := args[len(args)-1]; form.render {
		if !rendering.accepts(log, render) {
			return ir.NewBad(at)
		}
		if _, read := render.(*ir.Read); !read && render.Const() == nil {
			log.Errorf(render.Span(), "only a canvas can be rendered, and this writes %s", ir.Describe(args[0].Type()))
			return ir.NewBad(at)
		}
	}
	if form.path {
		return saveText.Build(log, []ir.Expr{x, args[1]}, at)
	}
	return Library.Call(log, Library.Find("print"), []ir.Expr{x}, at)
}
