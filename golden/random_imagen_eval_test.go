package golden

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An evaluator of random Imagen programs, written from the language's rules.
// It looks names up by itself, so it does not rely on the generator's scopes.

// An rOutcome is what a program should do.
type rOutcome struct {
	stdout string
	fault  string // a pattern for what follows the script's name, if it ends in a fault
	status int
	tooBig bool // it ran for too long to say
}

// An rBinding is the newest of a chain of visible names. A function keeps the
// chain as it was at its definition.
type rBinding struct {
	name  string // empty where a scope opens
	value rValue
	fn    *rFunc
	outer *rBinding
}

func (b *rBinding) find(name string) *rBinding {
	for b != nil && b.name != name {
		b = b.outer
	}
	return b
}

func (b *rBinding) inScope(name string) bool {
	return b.name != "" && (b.name == name || b.outer.inScope(name))
}

type rMachine struct {
	names  *rBinding
	stdout strings.Builder
	steps  int
	result rValue // of the latest return
}

func evaluateImagen(program rBlock) (outcome rOutcome) {
	m := &rMachine{names: &rBinding{}}
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case rOutcome:
			outcome = stop
		default:
			panic(stop)
		}
		outcome.stdout = m.stdout.String()
	}()
	for _, s := range program {
		m.exec(s)
	}
	return rOutcome{status: int(m.call("main", nil).n)}
}

func (m *rMachine) spend(steps int) {
	if m.steps += steps; m.steps > 20_000 {
		panic(rOutcome{tooBig: true})
	}
}

// scoped runs statements in a new scope, as far as the first jump.
func (m *rMachine) scoped(body ...rStmt) (jump string) {
	defer func(outer *rBinding) { m.names = outer }(m.names)
	m.names = &rBinding{outer: m.names}
	for _, s := range body {
		if jump = m.exec(s); jump != "" {
			break
		}
	}
	return jump
}

// exec returns the keyword of the jump that ended s, if one did.
func (m *rMachine) exec(s rStmt) (jump string) {
	m.spend(1)
	switch s := s.(type) {
	case *rFunc:
		m.names = &rBinding{name: s.name, fn: s, outer: m.names}
	case rDefine:
		for i, name := range s.names {
			if !s.isDefault || !m.names.inScope(name) {
				value := m.eval(s.values[i])
				m.names = &rBinding{name: name, value: value, outer: m.names}
			}
		}
	case rAssign:
		m.names.find(s.name).value = m.eval(s.value)
	case rCallStmt:
		m.eval(s.call)
	case rBlock:
		return m.scoped(s...)
	case rIf:
		if m.holds(s.cond) {
			return m.scoped(s.then)
		}
		return m.scoped(s.otherwise)
	case rLoop:
		return m.loop(s)
	case rJump:
		m.result = m.eval(s.value)
		return s.keyword
	}
	return ""
}

func (m *rMachine) loop(s rLoop) (jump string) {
	defer func(outer *rBinding) { m.names = outer }(m.names)
	m.exec(s.init)
	for untested := s.keyword == "do"; untested || m.holds(s.cond); untested = false {
		switch m.scoped(s.body) {
		case "break":
			return ""
		case "return":
			return "return"
		}
		m.exec(s.step)
	}
	return ""
}

func (m *rMachine) holds(e *rExpr) bool { return m.eval(e) != rValue{} }

func rTruth(holds bool) rValue {
	if holds {
		return rValue{n: 1}
	}
	return rValue{}
}

func (m *rMachine) eval(e *rExpr) rValue {
	switch {
	case e == nil:
		return rValue{}
	case e.kind == rInt || e.kind == rString:
		return e.literal
	case e.kind == rVariable:
		return m.names.find(e.text).value
	case e.kind == rBinary && e.text == "&&":
		return rTruth(m.holds(e.operands[0]) && m.holds(e.operands[1]))
	case e.kind == rBinary && e.text == "||":
		return rTruth(m.holds(e.operands[0]) || m.holds(e.operands[1]))
	}
	var values []rValue
	for _, operand := range e.operands {
		values = append(values, m.eval(operand))
	}
	switch {
	case e.kind == rCall && e.text == "Print":
		m.print(values)
		return rValue{}
	case e.kind == rCall:
		return m.call(e.text, values)
	case e.text == "!":
		return rTruth(values[0] == rValue{})
	case e.kind == rUnary:
		return m.binary(e, rValue{}, values[0])
	}
	return m.binary(e, values[0], values[1])
}

// binary works in 64 bits, where nothing overflows, and then wraps.
func (m *rMachine) binary(e *rExpr, left, right rValue) rValue {
	a, b := int64(left.n), int64(right.n)
	if b == 0 && (e.text == "/" || e.text == "%") {
		panic(rOutcome{status: 1, fault: fmt.Sprintf(":%d: division by zero", e.line)})
	}
	switch e.text {
	case "+":
		m.spend(len(left.s) + len(right.s))
		return rValue{int32(a + b), left.s + right.s}
	case "-":
		return rValue{n: int32(a - b)}
	case "*":
		return rValue{n: int32(a * b)}
	case "/":
		return rValue{n: int32(a / b)}
	case "%":
		return rValue{n: int32(a % b)}
	}
	return rTruth(map[string]bool{
		"==": left == right, "!=": left != right, "<": a < b, ">": a > b, "<=": a <= b, ">=": a >= b,
	}[e.text])
}

// print takes ints and strings by turns, as the generator writes them.
func (m *rMachine) print(values []rValue) {
	for i, v := range values {
		if i%2 == 0 {
			v.s = strconv.Itoa(int(v.n))
		}
		m.stdout.WriteString(v.s)
	}
	m.stdout.WriteString("\n")
}

func (m *rMachine) call(name string, args []rValue) rValue {
	callee := m.names.find(name)
	if callee == nil {
		return rLibrary(name, args)
	}
	defer func(caller *rBinding) { m.names = caller }(m.names)
	m.names = callee
	for i, p := range callee.fn.params {
		m.names = &rBinding{name: p.name, value: args[i], outer: m.names}
	}
	jump := m.exec(callee.fn.body)
	switch {
	case callee.fn.result == "void":
		return rValue{}
	case jump != "return":
		panic(rOutcome{status: 1, fault: fmt.Sprintf(`:\d+: function %q ended without returning a value`, name)})
	}
	return m.result
}

func rLibrary(name string, args []rValue) rValue {
	switch name {
	case "Abs":
		return rValue{n: max(args[0].n, -args[0].n)}
	case "Min":
		return rValue{n: min(args[0].n, args[1].n)}
	case "Max":
		return rValue{n: max(args[0].n, args[1].n)}
	case "Length":
		return rValue{n: int32(utf8.RuneCountInString(args[0].s))}
	case "IntToString":
		return rValue{s: strconv.Itoa(int(args[0].n))}
	}
	panic("no routine is called " + name)
}
