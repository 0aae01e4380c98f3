package ezascii

import (
	"sync"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

var universes = sync.OnceValue(func() map[Dialect]*symbols.Scope {
	return map[Dialect]*symbols.Scope{Manual: newUniverse("width:integer height:integer"), Ezac: newUniverse("rows:integer columns:integer")}
})

// newUniverse takes the first two parameters of blank, on which the dialects differ.
func newUniverse(sides string) *symbols.Scope {
	return infer.NewUniverse(Library,
		infer.Builtin("blank", sides+" granularity:integer", "canvas",
			"Makes a canvas of zeros, whose intensities can run up to one less than the granularity."),
		infer.Builtin("load", "path:string granularity:integer [columns:integer]", "canvas",
			"Reads a picture or a .i file into a canvas. Given a number of columns, it scales the picture for characters twice as tall as wide."),
		infer.Builtin("shift", "canvas:canvas direction:integer distance:integer", "canvas",
			"Returns the canvas moved some cells by SHIFT_UP, SHIFT_LEFT, SHIFT_DOWN or SHIFT_RIGHT."),
		infer.Builtin("intensity", "canvas:canvas row:integer column:integer", "integer", "Reads one cell. Rows and columns count from 0."),
		constant("SHIFT_UP", "integer", "Has shift move a canvas up."),
		constant("SHIFT_LEFT", "integer", "Has shift move a canvas to the left."),
		constant("SHIFT_DOWN", "integer", "Has shift move a canvas down."),
		constant("SHIFT_RIGHT", "integer", "Has shift move a canvas to the right."),
		constant("map", "integer", `The characters that intensities print as, set as in map <- {0:" ", 1:"#"}. As a value, it is how many there are.`),
		constant("out", "", `The standard output, as the target of "->".`),
		constant("render", "boolean", `After the target of "->", it has a canvas written as characters and not as intensities.`),
	)
}

var members = []*symbols.Symbol{
	field("w", "The canvas's width, in columns."),
	field("h", "The canvas's height, in rows."),
	field("g", "The canvas's granularity: how many intensities a cell can have."),
}

func constant(name, typ, doc string) *symbols.Symbol {
	return &symbols.Symbol{Name: name, Kind: symbols.Constant, Type: typ, Doc: doc}
}

func field(name, doc string) *symbols.Symbol {
	return &symbols.Symbol{Name: name, Kind: symbols.Field, Type: "integer", Doc: doc, Owner: "canvas", Op: "$"}
}
