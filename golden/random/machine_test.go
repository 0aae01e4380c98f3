package random

import (
	"fmt"
	"strings"
)

// What the evaluators share: names, control flow and the order of operands.
// They look names up by themselves, and so do not rely on a generator's scopes.

// An outcome is what a run should do.
type outcome struct {
	stdout  string
	fault   string // a pattern for what follows the script's name, if it ends in a fault
	status  int
	drawing []segment
	unknown bool // it ran for too long, or met what the rules leave open
}

// semantics is the part of an evaluator that belongs to one language.
type semantics interface {
	// enter begins a body, a loop or a pair of braces.
	enter(braced bool) (leave func())
	assign(target, source *expr) value
	// apply does an operator, a form or a routine, whose operands have been evaluated.
	apply(e *expr, operands []value) value
	// convert gives v to a parameter, a result or a new variable. Nil asks for the zero.
	convert(v value, to typ) value
	// noResult stands for the result of a function that gave none.
	noResult(fn *function) value
}

// A binding is the newest of a chain of visible names.
type binding struct {
	name  string // empty where a scope opens
	value value
	fn    *function
	outer *binding
}

func (b *binding) find(name string) *binding {
	for b != nil && b.name != name {
		b = b.outer
	}
	return b
}

func (b *binding) inScope(name string) bool {
	return b.name != "" && (b.name == name || b.outer.inScope(name))
}

type machine struct {
	lang    semantics
	trial   int32
	spell   func(value) string // as it is printed
	names   *binding
	hoisted bool     // a function sees all the globals, and not just those above it
	globals *binding // as they were at the outermost call
	depth   int      // of calls
	result  value    // of the latest return
	steps   int
	stdout  strings.Builder
	drawing []segment
}

// evaluate runs the program's statements, and then its main if it has one.
func (m *machine) evaluate(lang semantics, program sequence) (o outcome) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case outcome:
			o = stop
		default:
			panic(stop)
		}
		o.stdout, o.drawing = m.stdout.String(), m.drawing
	}()
	m.lang, m.names = lang, &binding{}
	for _, s := range program {
		if fn, ok := s.(*function); ok && m.hoisted {
			m.exec(fn)
		}
	}
	m.run(program...)
	if main := m.names.find("main"); main != nil && main.fn != nil {
		status, _ := m.call(main, nil).(int32)
		o.status = int(status)
	}
	return o
}

// fault ends the run with a message on e's line that matches the pattern.
func fault(e *expr, pattern string, args ...any) outcome {
	return outcome{status: 1, fault: fmt.Sprintf(":%d: ", e.line) + fmt.Sprintf(pattern, args...)}
}

func (m *machine) spend(steps int) {
	if m.steps += steps; m.steps > 20_000 {
		panic(outcome{unknown: true})
	}
}

func (m *machine) bind(name string, v value) *binding {
	m.names = &binding{name: name, value: v, outer: m.names}
	return m.names
}

func (m *machine) openScope() (leave func()) {
	outer := m.names
	m.bind("", nil)
	return func() { m.names = outer }
}

// run returns the keyword of the jump that ended the statements, if one did.
func (m *machine) run(list ...stmt) (keyword string) {
	for _, s := range list {
		if keyword = m.exec(s); keyword != "" {
			break
		}
	}
	return keyword
}

func (m *machine) body(s stmt) (keyword string) {
	defer m.lang.enter(false)()
	return m.exec(s)
}

func (m *machine) exec(s stmt) (keyword string) {
	m.spend(1)
	switch s := s.(type) {
	case *function:
		m.bind(s.name, nil).fn = s
	case definition:
		for i, name := range s.names {
			if !s.isDefault || !m.names.inScope(name) {
				m.bind(name, m.lang.convert(m.eval(s.values[i]), s.typ))
			}
		}
	case *expr:
		m.eval(s)
	case sequence:
		return m.run(s...)
	case block:
		defer m.lang.enter(true)()
		return m.run(s...)
	case framed:
		defer m.lang.enter(true)()
		m.eval(s.head)
		return m.run(s.body...)
	case ifStmt:
		if m.holds(s.test) {
			return m.body(s.then)
		}
		return m.body(s.otherwise)
	case loop:
		return m.loop(s)
	case eachLoop:
		return m.each(s)
	case jump:
		m.result = m.eval(s.value)
		return s.keyword
	}
	return ""
}

func (m *machine) loop(s loop) (keyword string) {
	defer m.lang.enter(false)()
	m.exec(s.init)
	for untested := s.keyword == "do"; untested || s.test == nil || m.holds(s.test); untested = false {
		switch m.body(s.body) {
		case "break":
			return ""
		case "return":
			return "return"
		}
		m.exec(s.step)
	}
	return ""
}

func (m *machine) holds(e *expr) bool { return isTrue(m.eval(e)) }

func (m *machine) eval(e *expr) value {
	if e == nil {
		return nil
	}
	switch e.kind {
	case literalExpr:
		return e.literal
	case variableExpr:
		if b := m.names.find(e.text); b != nil {
			return b.value
		}
		panic(fault(e, "%q has no value.*", e.text))
	case assignExpr:
		return m.lang.assign(e.operands[0], e.operands[1])
	case updateExpr:
		return m.lang.(*imagenMachine).update(e)
	case choiceExpr:
		side := e.operands[2]
		if m.holds(e.operands[0]) {
			side = e.operands[1]
		}
		if e.typ != "" {
			return m.lang.convert(m.eval(side), e.typ)
		}
		return m.eval(side)
	case binaryExpr:
		if e.text == "&&" || e.text == "||" {
			// The left operand stands in for a right one that is not needed.
			left := m.eval(e.operands[0])
			if isTrue(left) == (e.text == "||") {
				return m.lang.apply(e, []value{left, left})
			}
			return m.lang.apply(e, []value{left, m.eval(e.operands[1])})
		}
	case callExpr:
		if callee := m.names.find(e.text); callee != nil && callee.fn != nil {
			return m.call(callee, m.evalAll(e.operands))
		}
	}
	operands := m.evalAll(e.operands)
	if result, ok := m.onList(e, operands); ok {
		return result
	}
	return m.lang.apply(e, operands)
}

func (m *machine) evalAll(list []*expr) (values []value) {
	for _, e := range list {
		v := m.eval(e)
		if v == nil && e.kind == callExpr {
			panic(fault(e, "the result of %q has no value.*", e.text))
		}
		values = append(values, v)
	}
	return values
}

func (m *machine) call(callee *binding, args []value) value {
	defer func(caller *binding) { m.names = caller; m.depth-- }(m.names)
	if m.depth++; m.depth == 1 {
		m.globals = m.names
	}
	if m.names = callee; m.hoisted {
		m.names = m.globals
	}
	m.openScope()
	fn := callee.fn
	for i, p := range fn.params {
		m.bind(p.name, m.lang.convert(args[i], p.typ))
	}
	if m.exec(fn.body) != "return" || m.result == nil {
		return m.lang.noResult(fn)
	}
	return m.lang.convert(m.result, fn.result)
}
