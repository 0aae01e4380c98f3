package random

import (
	"maps"
	"regexp"
)

type siglMachine struct {
	machine
	pen pen
}

// An array is never changed. A store makes a new one, so none is ever shared by mistake.
type array map[float64]value

func evaluateSIGL(program sequence, trial int32) outcome {
	m := &siglMachine{machine{trial: trial, spell: spellSIGL}, newPen()}
	return m.evaluate(m, program)
}

// enter makes a block of braces alone.
func (m *siglMachine) enter(braced bool) (leave func()) {
	if !braced {
		return func() {}
	}
	pen, leaveScope := m.pen, m.openScope()
	return func() { m.pen = pen; leaveScope() }
}

// assign evaluates the keys, then the value, and stores into what the variable holds by then.
func (m *siglMachine) assign(target, source *expr) value {
	name, keys := m.locate(target)
	v := m.eval(source)
	b := m.names.find(name)
	if b == nil {
		b = m.bind(name, nil)
	}
	b.value = stored(b.value, keys, v)
	return v
}

func (m *siglMachine) locate(target *expr) (name string, keys []float64) {
	if target.kind == variableExpr {
		return target.text, nil
	}
	name, keys = m.locate(target.operands[0])
	return name, append(keys, toReal(m.eval(target.operands[1])))
}

func stored(into value, keys []float64, v value) value {
	if len(keys) == 0 {
		return v
	}
	changed := array{}
	if old, ok := into.(array); ok {
		changed = maps.Clone(old)
	}
	changed[keys[0]] = stored(changed[keys[0]], keys[1:], v)
	return changed
}

func (m *siglMachine) convert(v value, _ typ) value { return v }
func (m *siglMachine) noResult(*function) value     { return nil }

func (m *siglMachine) apply(e *expr, args []value) value {
	switch e.text {
	case "translate", "rotate", "scale", "color", "stroke", "line":
		m.draw(e.text, args)
		return nil
	case elementForm:
		if v, ok := args[0].(array)[toReal(args[1])]; ok {
			return v
		}
		panic(fault(e, "the array has no element with the key %s", regexp.QuoteMeta(spellSIGL(args[1]))))
	case "/":
		return toReal(args[0]) / toReal(args[1])
	case `\`, "%":
		if _, ok := args[0].(int32); !ok {
			panic(wrongType(e))
		}
	}
	return m.operate(e, args)
}

// spellSIGL gives a zero no sign.
func spellSIGL(v value) string {
	if v == 0.0 {
		return "0"
	}
	return spell(v)
}
