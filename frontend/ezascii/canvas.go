package ezascii

import (
	"fmt"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The rules that stand for one routine of package ascii.

const ascii = ir.RT + "/ascii"

var (
	canvas      = ir.Named{Package: ascii, Name: "Canvas", Pointer: true}
	mapType     = ir.Named{Package: ascii, Name: "Map", Pointer: true}
	entryType   = ir.Named{Package: ascii, Name: "Entry"}
	testType    = ir.Named{Package: ascii, Name: "Condition"}
	dialectType = ir.Named{Package: ascii, Name: "Dialect"}
)

// Cells change in place, so a loop must keep in order whatever touches them.
const onCells = ir.Faults | ir.Ordered

const fromCells = onCells | ir.Observes

func routine(form ir.Form, name string, result ir.Type, effects ir.Effects) *ir.Routine {
	return &ir.Routine{Name: name, Result: result, Effects: effects, Go: ir.Symbol{Form: form, Package: ascii, Name: name}}
}

func method(name string, result ir.Type, effects ir.Effects) *ir.Routine {
	return routine(ir.Method, name, result, effects)
}

// An operand is what a routine asks of one argument.
type operand struct {
	role  string
	typ   ir.Type
	check func(*ir.Literal) string // says what a constant must be, if it is not
}

func integer(role string) operand { return operand{role: role, typ: ir.Int} }

func atLeast(role string, least int32) operand {
	return operand{role, ir.Int, func(n *ir.Literal) string {
		if n.Int < least {
			return fmt.Sprintf("at least %d, not %d", least, n.Int)
		}
		return ""
	}}
}

func (o operand) accepts(log *source.Log, x ir.Expr) bool {
	must := ""
	if x.Type() != o.typ {
		must = ir.Describe(o.typ) + ", not " + ir.Describe(x.Type())
	} else if o.check != nil && x.Const() != nil {
		must = o.check(x.Const())
	}
	if must != "" {
		log.Errorf(x.Span(), "%s must be %s", o.role, must)
	}
	return must == ""
}

// fixed returns the rule for a routine that takes one list of types.
func fixed(symbol string, r *ir.Routine, operands ...operand) *infer.Rule {
	return &infer.Rule{Name: r.Name, Symbol: symbol, Build: func(log *source.Log, args []ir.Expr, at source.Span) ir.Expr {
		for i, o := range operands {
			if !o.accepts(log, args[i]) {
				return ir.NewBad(at)
			}
		}
		return ir.NewInvoke(r, at, args...)
	}}
}

var (
	theDialect  = operand{typ: dialectType}
	theMap      = operand{typ: mapType}
	granularity = atLeast("the granularity", 2)
	filePath    = operand{role: "the path", typ: ir.String}
	rendering   = operand{role: "the choice of rendering", typ: ir.Bool}
	mapped      = operand{role: "what is written with a map", typ: canvas}

	direction = operand{"the direction", ir.Int, func(n *ir.Literal) string {
		if n.Int < 0 || int(n.Int) >= len(directions) {
			return fmt.Sprint("SHIFT_UP, SHIFT_LEFT, SHIFT_DOWN or SHIFT_RIGHT, not ", n.Int)
		}
		return ""
	}}
	character = operand{"what an intensity maps to", ir.String, func(s *ir.Literal) string {
		if n := utf8.RuneCountInString(s.Text); n != 1 {
			return fmt.Sprint("one character, not ", n)
		}
		return ""
	}}
)

var (
	blank = fixed("blank", routine(ir.Function, "Blank", canvas, fromCells),
		theDialect, theMap, atLeast("a canvas's size", 1), atLeast("a canvas's size", 1), granularity)
	load       = fixed("load", routine(ir.EnvFunction, "Load", canvas, fromCells), theDialect, theMap, filePath, granularity)
	loadScaled = fixed("load", routine(ir.EnvFunction, "LoadScaled", canvas, fromCells),
		theDialect, theMap, filePath, granularity, atLeast("the number of columns", 1))
	shift = fixed("shift", method("Shift", canvas, fromCells),
		operand{role: "what is shifted", typ: canvas}, direction, atLeast("the distance", 1))
	intensity = fixed("reading a cell", method("Intensity", ir.Int, fromCells),
		operand{role: "what a cell is read from", typ: canvas}, integer("a row"), integer("a column"))

	show = fixed(`"->"`, routine(ir.EnvFunction, "Show", ir.Void, onCells), mapped, theMap, rendering)
	save = fixed(`"->"`, routine(ir.EnvFunction, "Save", ir.Void, onCells|ir.WritesFiles), mapped, theMap, filePath, rendering)

	mapSize = fixed("map", routine(ir.Function, "MapSize", ir.Int, ir.Pure))
	char    = fixed("a map", routine(ir.Function, "Char", entryType, ir.Faults), atLeast("an intensity", 0), character)
)

var newMap = &infer.Rule{Name: "newMap", Symbol: "a map", Build: func(log *source.Log, entries []ir.Expr, at source.Span) ir.Expr {
	if len(entries) < 2 {
		log.Errorf(at, "a map needs at least two characters")
		return ir.NewBad(at)
	}
	return ir.NewInvoke(routine(ir.Function, "NewMap", mapType, ir.Faults), at, entries...)
}}

var attributes = map[string]*infer.Rule{"w": attribute("Width"), "h": attribute("Height"), "g": attribute("Granularity")}

func attribute(name string) *infer.Rule {
	return fixed(`"$"`, method(name, ir.Int, ir.Pure), operand{role: `what comes before "$"`, typ: canvas})
}
