package random

import (
	"regexp"
	"slices"
	"strings"
)

type ezasciiMachine struct {
	machine
	isEzac  bool
	leftOut int32 // the intensity of a cell that is not selected, or is shifted in
}

// A canvas is changed in place only in ezac.
type canvas struct {
	rows, columns, granularity int32
	cells                      []int32
}

// mapped returns a new canvas of the same shape.
func (c *canvas) mapped(cell func(row, column int32) int32) *canvas {
	result := &canvas{c.rows, c.columns, c.granularity, nil}
	for row := range c.rows {
		for column := range c.columns {
			result.cells = append(result.cells, cell(row, column))
		}
	}
	return result
}

func (c *canvas) at(row, column int32) int32 { return c.cells[row*c.columns+column] }

func (c *canvas) has(row, column int32) bool {
	return row >= 0 && row < c.rows && column >= 0 && column < c.columns
}

func (c *canvas) text(separator string, spell func(intensity int32) string) string {
	var lines []string
	for row := range slices.Chunk(c.cells, int(c.columns)) {
		var cells []string
		for _, intensity := range row {
			cells = append(cells, spell(intensity))
		}
		lines = append(lines, strings.Join(cells, separator))
	}
	return strings.Join(lines, "\n")
}

func evaluateEZASCII(program sequence, trial int32, isEzac bool) outcome {
	m := &ezasciiMachine{machine: machine{trial: trial, hoisted: true, spell: spellEZASCII}, isEzac: isEzac}
	if isEzac {
		m.leftOut = -1
	}
	return m.evaluate(m, program)
}

func spellEZASCII(v value) string {
	if c, ok := v.(*canvas); ok {
		return c.text(" ", func(intensity int32) string { return spell(intensity) })
	}
	return spell(v)
}

// enter does nothing, since only a function is a scope.
func (m *ezasciiMachine) enter(bool) (leave func())    { return func() {} }
func (m *ezasciiMachine) convert(v value, _ typ) value { return v }

func (m *ezasciiMachine) noResult(*function) value {
	if m.isEzac {
		return int32(0)
	}
	return nil
}

func (m *ezasciiMachine) assign(target, source *expr) value {
	if target.kind == variableExpr {
		m.set(target.text, m.eval(source))
		return nil
	}
	operands := m.evalAll(target.operands)
	c, intensity := operands[0].(*canvas), m.eval(source).(int32)
	if intensity < 0 || intensity >= c.granularity {
		panic(fault(target, "intensity %d is outside the granularity.*", intensity))
	}
	selected := selector(c, target.text, operands[1:])
	changed := c.mapped(func(row, column int32) int32 {
		if selected(row, column) {
			return intensity
		}
		return c.at(row, column)
	})
	if m.isEzac {
		*c = *changed
	} else {
		m.set(target.operands[0].text, changed)
	}
	return nil
}

// set changes a global from a function only in ezac.
func (m *ezasciiMachine) set(name string, v value) {
	if b := m.names.find(name); b != nil && (m.isEzac || m.names.inScope(name)) {
		b.value = v
		return
	}
	m.bind(name, v)
}

func (m *ezasciiMachine) apply(e *expr, args []value) value {
	if direction := slices.Index(directions, e.text); direction >= 0 {
		return int32(direction)
	}
	switch e.text {
	case mapForm, bothForm:
		return nil
	case commaForm:
		return args[1]
	case outputForm:
		m.print(args[0])
		return nil
	case "blank":
		c := &canvas{rows: args[1].(int32), columns: args[0].(int32), granularity: args[2].(int32)}
		if m.isEzac {
			c.rows, c.columns = c.columns, c.rows
		}
		return c.mapped(func(_, _ int32) int32 { return 0 })
	}
	if c, ok := args[0].(*canvas); ok {
		return m.applyToCanvas(e, c, args[1:])
	}
	return m.operate(e, args)
}

func (m *ezasciiMachine) applyToCanvas(e *expr, c *canvas, args []value) value {
	switch {
	case e.text == renderForm:
		m.print(c.text("", func(intensity int32) string { return m.character(intensity, c.granularity) }))
		return nil
	case strings.HasPrefix(e.text, "%s$"):
		return map[string]int32{"%s$w": c.columns, "%s$h": c.rows, "%s$g": c.granularity}[e.text]
	case e.text == "shift":
		return m.shift(e, c, args[0].(int32), args[1].(int32))
	case e.kind == binaryExpr:
		return m.combine(e, c, args[0].(*canvas))
	case e.text == "intensity" || e.text == pointForm && m.isEzac:
		row, column := args[0].(int32), args[1].(int32)
		if !c.has(row, column) {
			panic(fault(e, "cannot read row %d, column %d: .*", row, column))
		}
		return c.at(row, column)
	}
	selected := selector(c, e.text, args)
	return c.mapped(func(row, column int32) int32 {
		if selected(row, column) {
			return c.at(row, column)
		}
		return m.leftOut
	})
}

var intensityTest = regexp.MustCompile(`[<>~=]+`)

// selector reads a selection's format.
func selector(c *canvas, format string, args []value) func(row, column int32) bool {
	if tests := intensityTest.FindAllString(format, -1); tests != nil {
		return func(row, column int32) bool {
			passes := func(i int) bool { return compare(c.at(row, column), tests[i], args[i].(int32)) }
			if strings.Contains(format, "||") {
				return passes(0) || passes(1)
			}
			return passes(0) && passes(len(tests)-1)
		}
	}
	rows, _, _ := strings.Cut(strings.TrimPrefix(format, "%s"), ",")
	split := strings.Count(rows, "%s")
	within := func(at int32, ends []value) bool {
		return len(ends) == 0 || ends[0].(int32) <= at && at <= ends[len(ends)-1].(int32)
	}
	return func(row, column int32) bool { return within(row, args[:split]) && within(column, args[split:]) }
}

func (m *ezasciiMachine) shift(e *expr, c *canvas, direction, distance int32) *canvas {
	down, right := []int32{-1, 0, 1, 0}[direction], []int32{0, -1, 0, 1}[direction]
	if distance <= 0 || distance >= []int32{c.rows, c.columns}[direction%2] {
		panic(fault(e, `cannot shift \w+ by %d: .*`, distance))
	}
	return c.mapped(func(row, column int32) int32 {
		if row, column = row-down*distance, column-right*distance; c.has(row, column) {
			return c.at(row, column)
		}
		return m.leftOut
	})
}

func (m *ezasciiMachine) combine(e *expr, first, second *canvas) *canvas {
	if first.rows != second.rows || first.columns != second.columns {
		panic(fault(e, ".* different sizes.*"))
	}
	return first.mapped(func(row, column int32) int32 {
		a, b := first.at(row, column), second.at(row, column)
		switch {
		case a == -1 && b == -1:
			return -1
		case e.text == "+":
			return min(max(a, 0)+max(b, 0), first.granularity-1)
		case e.text == "-":
			return max(a-max(b, 0), 0)
		case m.isEzac && b != -1:
			return b
		case m.isEzac || b > 0:
			return a
		}
		return 0
	})
}

func (m *ezasciiMachine) character(i, g int32) string {
	const n = int32(len(characters))
	switch {
	case i < 0:
		return " "
	case i == g-1:
		i = n - 1
	case m.isEzac:
		i *= (n - 1) / (g - 1)
	default:
		i = (i*(n-2) + g - 2) / (g - 1) // rounded up
	}
	return characters[i : i+1]
}
