package random

import "slices"

// The functions that the generators share.

// function usually makes one with effects, so that the order of its calls matters.
func (g *generator) function() *function {
	fn := &function{result: oneOf(g, intType, g.anyType(), g.anyType(), g.anyType(), g.anyType(), voidType)}
	if g.nestsScopes {
		fn.name = g.lang.freshName()
	} else {
		fn.name = g.nextFunctionName()
	}
	defer g.begin(fn)()
	for i := range g.IntN(4) {
		p := symbol{name: g.nameBut(g.inScope), typ: g.anyType()}
		if i == 0 && g.oneIn(3) {
			p.typ = intType
		}
		fn.params = append(fn.params, p)
		g.declare(p)
	}
	params := *g.scope()
	if g.nestsScopes {
		g.open()
		defer g.close()
	}
	if fn.result != voidType && g.oneIn(4) {
		// The compiler takes the most liberties with a function that does little.
		if v, ok := g.pick(symbol.isAssignable); ok && g.oneIn(2) {
			fn.body = block{g.lang.change(v)}
		}
		fn.body = append(fn.body, g.returnStmt())
		return fn
	}
	// The first parameter ends the recursion, and so is left alone until after it.
	recurs := len(params) > 0 && params[0].typ == intType
	if recurs {
		params[0].counter = true
	}
	for range 1 + g.IntN(2) {
		if v, ok := g.pick(func(s symbol) bool { return s.isAssignable() && (g.isGlobal(s) || g.oneIn(2)) }); ok {
			fn.body = append(fn.body, g.lang.change(v))
		}
	}
	if recurs {
		fn.body = append(fn.body, g.recursion())
		params[0].counter = false
	}
	fn.body = append(fn.body, g.statements(1+g.IntN(2), 2))
	if !g.oneIn(3) {
		fn.body = append(fn.body, g.showAll())
	}
	if fn.result != voidType || g.oneIn(2) {
		fn.body = append(fn.body, g.returnStmt())
	}
	return fn
}

func (g *generator) nextFunctionName() string {
	for _, name := range g.functionNames {
		if !g.isVisible(name) {
			return name
		}
	}
	panic("too many functions")
}

// begin declares fn, and makes it the current function until end is called.
func (g *generator) begin(fn *function) (end func()) {
	g.declare(symbol{name: fn.name, typ: fn.result, fn: fn})
	g.fn = fn
	g.open()
	return func() { g.close(); g.fn = nil }
}

// main begins with the given statements.
func (g *generator) main(result typ, first ...stmt) *function {
	fn := &function{result: result, name: "main"}
	defer g.begin(fn)()
	fn.body = append(block(first), g.statements(6, 3), g.ending(), g.returnStmt())
	return fn
}

// recursion calls the current function with a first argument that nears zero.
func (g *generator) recursion() stmt {
	if _, visible := g.pick(func(s symbol) bool { return s.fn == g.fn }); !visible {
		return sequence{}
	}
	n, result := g.fn.params[0].name, g.fn.result
	again := g.callOf(g.fn, 2)
	again.operands[0] = binary(binary(variable(n), "%", integer(4)), "-", integer(1))
	s := ifStmt{test: binary(variable(n), ">", integer(0)), then: again}
	switch v, ok := g.assignable(result); {
	case ok && g.oneIn(2):
		s.then = set(v.name, again)
	case result == intType || result == realType || result == stringType:
		s.then = jump{"return", binary(g.leaf(result), "+", again)}
	case result != voidType:
		s.then = jump{"return", again}
	}
	return s
}

// ending calls each function, prints the variables, and gives each trial a fault.
func (g *generator) ending() (list sequence) {
	for _, s := range slices.Clone(g.scopes[0]) {
		if _, visible := g.pick(func(v symbol) bool { return v == s }); !visible || s.fn == nil || s.fn == g.fn {
			continue
		}
		if e := g.callOf(s.fn, 2); s.typ == voidType {
			list = append(list, e)
		} else {
			list = append(list, g.lang.show(e, s.typ))
		}
	}
	list = append(list, g.showAll(), g.showGlobals())
	for trial := range trials {
		list = append(list, g.risky(trial+1, func() stmt {
			if g.oneIn(2) {
				return g.statement(g.IntN(2))
			}
			return g.lang.show(binary(g.expr(intType, 2), oneOf(g, "+", "-", "*"), g.expr(intType, 2)), intType)
		}))
	}
	return list
}

func (g *generator) showGlobals() (list sequence) {
	for _, v := range g.scopes[0] {
		if len(g.scopes) > 1 && v.isAssignable() && !has(slices.Concat(g.scopes[1:]...), v.name) {
			list = append(list, g.lang.show(variable(v.name), v.typ))
		}
	}
	return list
}

// aliasedCall passes parts of one value for all the parameters that they suit,
// and assigns the result to a part if it can. It is nil if no function takes one.
func (g *generator) aliasedCall(isPart func(typ) bool, part func(typ) *expr) stmt {
	callee, ok := g.pick(func(s symbol) bool {
		return s.fn != nil && s.fn != g.fn && slices.ContainsFunc(s.fn.params, func(p symbol) bool { return isPart(p.typ) })
	})
	if !ok {
		return nil
	}
	e := g.callOf(callee.fn, 1)
	for i, p := range callee.fn.params {
		if isPart(p.typ) {
			e.operands[i] = part(p.typ)
		}
	}
	if isPart(callee.typ) && !g.oneIn(3) {
		return assign(part(callee.typ), e)
	}
	return e
}
