package ezascii

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A shape is a kind of selection, with the rules to read it and to store into it.
// In the ezac dialect, every variable that holds the canvas sees a store.
type shape struct{ read, fill, fillShared *infer.Rule }

func newShape(read, fill string, indexes ...operand) *shape {
	operands := append([]operand{{role: "what is selected from", typ: canvas}}, indexes...)
	store := func(effects ir.Effects) *infer.Rule {
		return fixed("a store", method(fill, canvas, effects), append(slices.Clip(operands), integer("the intensity stored"))...)
	}
	return &shape{fixed("a selection", method(read, canvas, fromCells), operands...), store(onCells | ir.Private), store(onCells)}
}

var (
	row, column = integer("a row"), integer("a column")

	point    = newShape("Point", "FillPoint", row, column)
	matching = newShape("Where", "FillWhere", operand{typ: testType})

	whole     = newShape("Copy", "FillAll")
	band      = newShape("Rows", "FillRows", row, row)
	strip     = newShape("Columns", "FillColumns", column, column)
	rectangle = newShape("Select", "Fill", row, row, column, column)
)

var tests = map[string]*infer.Rule{
	"<": test("Below"), "<=": test("AtMost"), ">": test("Above"), ">=": test("AtLeast"), "=": test("Equal"), "~=": test("NotEqual"),
}

func test(name string) *infer.Rule {
	return fixed("a selection", routine(ir.Function, name, testType, ir.Pure), integer("an intensity"))
}

var joinTests = map[string]*infer.Rule{
	"&&": fixed(`"&&"`, method("And", testType, ir.Pure)),
	"||": fixed(`"||"`, method("Or", testType, ir.Pure)),
}
