package random

import (
	"slices"
	"strings"
)

// The canvases of random EZ-ASCII programs.

const canvasType typ = "canvas"

var directions = []string{"SHIFT_UP", "SHIFT_LEFT", "SHIFT_DOWN", "SHIFT_RIGHT"}

func (g *ezasciiGenerator) hasCanvases() bool { return slices.Contains(g.types, canvasType) }

func (g *ezasciiGenerator) blank(rows *expr) *expr {
	if g.isEzac {
		return call("blank", rows, integer(g.columns), integer(g.granularity))
	}
	return call("blank", integer(g.columns), rows, integer(g.granularity))
}

func (g *ezasciiGenerator) canvas(depth int) *expr {
	operand := func() *expr { return g.expr(canvasType, depth) }
	switch g.IntN(5) {
	case 0, 1:
		return binary(operand(), oneOf(g, "+", "+", "-", "&"), operand())
	case 2:
		direction := g.IntN(len(directions))
		side := []int{g.rows, g.columns}[direction%2]
		return call("shift", operand(), form(directions[direction]), binary(g.below(side-1, depth-1), "+", integer(1)))
	}
	for {
		if e := g.selection(operand(), 0, depth-1); !g.isEzac || e.text != pointForm {
			return e
		}
	}
}

const pointForm = "%s[%s,%s]"

// selection may reach past the canvas by the margin.
func (g *ezasciiGenerator) selection(canvas *expr, margin, depth int) *expr {
	e := form("", canvas)
	if g.oneIn(4) {
		e.text = "%s[" + oneOf(g, ">(%s)", "=(%s)", "~=(%s)", "<=(%s)", ">=(%s) && <%s", "<(%s) || >%s") + "]"
		e.operands = append(e.operands, g.below(g.granularity, depth), integer(g.IntN(g.granularity)))[:strings.Count(e.text, "%s")]
		return e
	}
	var parts []string
	for _, side := range []int{g.rows, g.columns} {
		ends := g.IntN(3)
		parts = append(parts, []string{"", "%s", "%s:%s"}[ends])
		for range ends {
			at := g.below(side+2*margin, depth)
			if margin > 0 {
				at = binary(at, "-", integer(margin))
			}
			e.operands = append(e.operands, at)
		}
	}
	e.text = "%s[" + strings.Join(parts, ",") + "]"
	return e
}

// measure is an integer that comes from a canvas.
func (g *ezasciiGenerator) measure(depth int) *expr {
	if g.oneIn(4) {
		return form("%s$"+oneOf(g, "w", "h", "g"), g.expr(canvasType, depth))
	}
	return g.cell(g.expr(canvasType, depth), g.below(g.rows, depth-1), g.below(g.columns, depth-1))
}

func (g *ezasciiGenerator) cell(canvas, row, column *expr) *expr {
	if g.isEzac && g.oneIn(2) {
		return form(pointForm, canvas, row, column)
	}
	return call("intensity", canvas, row, column)
}

// far is 0, except in the trial at risk.
func (g *ezasciiGenerator) far() *expr {
	return g.prepare("far", func(name string) stmt {
		return sequence{set(name, integer(0)), ifStmt{test: g.atRisk(), then: set(name, integer(20))}}
	})
}

func (g *ezasciiGenerator) canvasHazard() *expr {
	canvas := g.leaf(canvasType)
	switch g.IntN(4) {
	case 0:
		return form("%s$w", call("shift", canvas, form(oneOf(g, directions...)), binary(g.far(), "+", integer(1))))
	case 1:
		return form("%s$h", binary(canvas, "+", g.blank(binary(g.far(), "+", integer(g.rows)))))
	}
	return g.cell(canvas, g.far(), integer(g.IntN(g.columns)))
}

func (g *ezasciiGenerator) store(name string, depth int) *expr {
	intensity := binary(g.below(g.granularity-1, depth), "+", integer(oneOf(g, 1, 1, 1, 0)))
	if g.risk > 0 && g.oneIn(2) {
		intensity = g.far()
	}
	return assign(g.selection(variable(name), oneOf(g, 0, 0, 1), depth-1), intensity)
}

func (g *ezasciiGenerator) canvasStatement(v symbol) stmt {
	show := func(name string) *expr { return g.show(variable(name), canvasType) }
	switch g.IntN(5) {
	case 0:
		// A second holder, and then a change through one of the two.
		other := g.freshName()
		g.declare(symbol{name: other, typ: canvasType})
		return sequence{set(other, variable(v.name)), g.store(oneOf(g, v.name, other), 1), show(v.name), show(other)}
	case 1:
		return sequence{g.countTo(integer(g.rows), func(row string) block {
			return block{g.countTo(integer(g.columns), func(column string) block {
				cell := form(pointForm, variable(v.name), variable(row), variable(column))
				sum := binary(binary(variable(row), "+", variable(column)), "+", g.below(50, 1))
				return block{assign(cell, binary(sum, "%", integer(g.granularity)))}
			})}
		}), show(v.name)}
	case 2:
		if s := g.aliasedCall(func(t typ) bool { return t == canvasType }, func(typ) *expr { return variable(v.name) }); s != nil {
			return sequence{s, show(v.name)}
		}
	}
	return g.store(v.name, 2)
}
