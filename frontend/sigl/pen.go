package sigl

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The pen
//
// The transform, the colour and the style are one value, a vector.Pen. A block
// that changes them has a pen of its own, and a function that draws takes one,
// so there is nothing to undo however control leaves them.

const vector = ir.RT + "/vector"

var penType = ir.Named{Package: vector, Name: "Pen"}

func newPen(at source.Span) *infer.Var { return &infer.Var{Name: "pen", Span: at, Hidden: penType} }

// peekPen reads a pen, without making the function one that draws.
func (c *checker) peekPen(pen *infer.Var, at source.Span) infer.Expr {
	read := &infer.Read{Var: pen, At: at}
	c.penReads = append(c.penReads, read)
	return read
}

func (c *checker) readPen(at source.Span) infer.Expr {
	if c.function != nil {
		c.function.draws = true
	}
	return c.peekPen(c.block.pen, at)
}

// setPen changes the pen for the rest of the block.
func (c *checker) setPen(value infer.Expr) infer.Expr {
	if b := c.block; !b.ownsPen {
		b.pen, b.ownsPen = newPen(value.Span()), true
		b.pen.Scope = b.Block
	}
	return &infer.Set{Var: c.block.pen, Value: value, At: value.Span()}
}

// copyPen starts the block's own pen ahead of a statement that may or may not
// change it, such as if (hot) color(1, 0, 0); and has that statement's reads use it.
func (c *checker) copyPen(outer *infer.Var, reads []*infer.Read, at source.Span) {
	for _, read := range reads {
		if read.Var == outer {
			read.Var = c.block.pen
		}
	}
	c.block.hoist(c.block.pen, c.peekPen(outer, at))
}

// takePen gives a function its hidden parameter, if it has turned out to need it.
func (f *function) takePen(pen *infer.Var) {
	if f.draws {
		f.Params = slices.Insert(f.Params, 0, pen)
		return
	}
	for _, call := range f.recursions {
		call.Args = call.Args[1:]
	}
}

var (
	start  = &ir.Routine{Name: "Start", Result: penType, Effects: onPaper, Go: ir.Symbol{Form: ir.EnvFunction, Package: vector, Name: "Start"}}
	finish = penMethod("Finish", ir.Void, onPaper)
)

// frame puts the top level between starting the drawing and writing it.
func (c *checker) frame() {
	name := filepath.Base(c.Tree.File.Path)
	var nowhere source.Span
	begin := ir.NewInvoke(start, nowhere,
		c.option("output", strings.TrimSuffix(name, filepath.Ext(name))+".png", "The file to write: SVG or an image, by its extension."),
		c.option("size", "800x800", "The picture's width and height, in pixels."),
		c.option("background", "white", "The colour behind the drawing."),
		c.option("view", "", "The part to show, as x0,y0,x1,y1. If empty, the drawing is fitted."),
	)
	top := c.Program.Top
	top.Stmts = slices.Insert(top.Stmts, 0, infer.Stmt(eval(c.setPen(typed(begin)))))
	top.Stmts = append(top.Stmts, eval(finish.Apply(nowhere, c.readPen(nowhere))))
}

// option declares a parameter that every drawing has, unless the script took its name.
func (c *checker) option(name, fallback, doc string) ir.Expr {
	value := ir.NewString(fallback, source.Span{})
	for _, param := range c.Out.Params {
		if param.Name == name {
			c.Log.Warnf(param.Var.Span, "parameter %q takes the place of the drawing's --%s, which stays %q", name, name, fallback).
				Hintf("rename the variable to have both")
			return value
		}
	}
	return library.DeclareParam(c.Log, c.Out, name, value, doc, value.Span())
}
