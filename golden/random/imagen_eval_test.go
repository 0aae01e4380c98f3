package random

import (
	"fmt"
	"strings"
)

type imagenMachine struct{ machine }

func evaluateImagen(program sequence, trial int32) outcome {
	m := &imagenMachine{machine{trial: trial, spell: spellIML}}
	return m.evaluate(m, program)
}

func (m *imagenMachine) enter(bool) (leave func()) { return m.openScope() }

// locate evaluates a target's list and index, and returns what finds its place. The
// index is checked only then.
func (m *imagenMachine) locate(target *expr) (place func() *value) {
	if target.kind == variableExpr {
		return func() *value { return &m.names.find(target.text).value }
	}
	where := m.evalAll(target.operands)
	return func() *value { return elementAt(target, where) }
}

func (m *imagenMachine) assign(target, source *expr) value {
	place := m.locate(target)
	m.store(place, m.eval(source))
	return nil
}

func (m *imagenMachine) store(place func() *value, v value) {
	*place() = m.convert(v, typeOf(*place()))
}

// update reads its target before it evaluates its right side.
func (m *imagenMachine) update(e *expr) value {
	place, op := m.locate(e.operands[0]), &expr{kind: binaryExpr, text: e.text[:1], line: e.line}
	operands := []value{*place(), int32(1)}
	if len(e.operands) == 2 {
		op.text, operands[1] = strings.TrimSuffix(e.text, "="), m.eval(e.operands[1])
	}
	m.store(place, m.apply(op, operands))
	return nil
}

// convert lets an image pass for an int.
func (m *imagenMachine) convert(v value, to typ) value {
	if _, isImage := v.(*image); isImage {
		return v
	}
	return convert(v, to)
}

func (m *imagenMachine) noResult(fn *function) value { return declaredResult(fn) }

// declaredResult is noResult for a language whose functions declare their results.
func declaredResult(fn *function) value {
	if fn.result == voidType {
		return nil
	}
	panic(outcome{status: 1, fault: fmt.Sprintf(`:\d+: function %q ended without returning a value`, fn.name)})
}

func (m *imagenMachine) apply(e *expr, args []value) value {
	switch e.text {
	case trialDefault:
		return m.trial
	case "Create":
		return &image{width: args[0].(int32)}
	case "Width":
		img, _ := args[0].(*image) // or else it is 0
		return needImage(e, img).width
	case "+":
		if len(args) == 2 && (typeOf(args[0]) == stringType) != (typeOf(args[1]) == stringType) {
			args = []value{m.spell(args[0]), m.spell(args[1])}
		}
	}
	return oneOrZero(m.operate(e, args))
}
