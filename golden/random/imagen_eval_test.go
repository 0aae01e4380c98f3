package random

import "fmt"

type imagenMachine struct{ machine }

func evaluateImagen(program sequence, trial int32) outcome {
	m := &imagenMachine{machine{trial: trial, spell: spell}}
	return m.evaluate(m, program)
}

func (m *imagenMachine) enter(bool) (leave func()) { return m.openScope() }

func (m *imagenMachine) assign(target, source *expr) value {
	m.names.find(target.text).value = m.eval(source)
	return nil
}

func (m *imagenMachine) convert(v value, to typ) value {
	switch {
	case v != nil:
		return v
	case to == stringType:
		return ""
	}
	return int32(0)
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
	}
	return oneOrZero(m.operate(e, args))
}
