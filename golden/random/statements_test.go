package random

// The statements that the generators share.

func (g *generator) statements(count, depth int) (list sequence) {
	for range count {
		list = append(list, g.statement(depth))
	}
	return list
}

func (g *generator) statement(depth int) stmt {
	if g.risk == 0 && g.oneIn(25) {
		return g.risky(1+g.IntN(trials), func() stmt { return g.statement(min(depth, 1)) })
	}
	if depth > 0 && (g.oneIn(3) || g.risk > 0 && g.oneIn(3)) {
		return oneOf(g, g.ifStmt, g.ifStmt, g.loop, g.loop, func(depth int) stmt { return g.block(depth) })(depth - 1)
	}
	switch g.IntN(6) {
	case 0:
		return g.newVariable(g.anyType())
	case 1, 2:
		return g.lang.special(depth)
	}
	return g.simple()
}

func (g *generator) risky(trial int, makes func() stmt) stmt {
	g.risk = trial
	defer func() { g.risk = 0 }()
	return makes()
}

// simple is a statement of one line that defines nothing.
func (g *generator) simple() *expr {
	v, ok := g.pick(symbol.isAssignable)
	switch kind := g.IntN(6); {
	case kind == 0 && ok:
		return g.lang.change(v)
	case kind <= 2 && ok:
		return set(v.name, g.given(v.typ, 3))
	case kind == 3:
		if e := g.call(3, func(typ) bool { return true }); e != nil {
			return e
		}
	}
	t := g.anyType()
	return g.lang.show(g.expr(t, 3), t)
}

// add adds to a number or a string.
func (g *generator) add(v symbol) *expr {
	more := g.expr(v.typ, 1)
	if v.typ == stringType && !g.oneIn(4) {
		more = g.scalar(v.typ) // or else it would soon be huge
	}
	return set(v.name, binary(variable(v.name), "+", more))
}

func (g *generator) newVariable(t typ) stmt {
	name := g.lang.freshName()
	s := g.lang.define(name, t, g.initialiser(name, t))
	g.declare(symbol{name: name, typ: t})
	return s
}

// initialiser does not mention the name, whose meaning there differs by language.
func (g *generator) initialiser(name string, t typ) *expr {
	g.open()
	defer g.close()
	g.declare(symbol{name: name, counter: true})
	return g.given(t, 2)
}

// showAll prints the variables of the current scope.
func (g *generator) showAll() (list sequence) {
	for i, v := range *g.scope() {
		if v.isAssignable() && !has((*g.scope())[i+1:], v.name) {
			list = append(list, g.lang.show(variable(v.name), v.typ))
		}
	}
	return list
}

func (g *generator) block(depth int) block {
	g.open()
	defer g.close()
	list := g.statements(g.IntN(4), depth)
	if g.oneIn(2) {
		list = append(list, g.showAll())
	}
	if g.oneIn(6) && g.canJump() {
		// What follows the jump is unreachable.
		list = append(list, g.jump(), g.statements(g.IntN(2), 0))
	}
	return block(list)
}

// body is a block or a lone statement.
func (g *generator) body(depth int) stmt {
	switch {
	case !g.oneIn(3):
		return g.block(depth)
	case g.loopDepth > 0 && g.canJump() && g.oneIn(2):
		return g.jump()
	case g.nestsScopes && g.oneIn(4):
		g.open()
		defer g.close()
		return g.newVariable(g.anyType())
	}
	return g.simple()
}

func (g *generator) ifStmt(depth int) stmt {
	s := ifStmt{test: g.lang.test(2), then: g.body(depth)}
	switch g.IntN(4) {
	case 0, 1:
		s.otherwise = g.body(depth)
	case 2:
		s.otherwise = g.ifStmt(0)
	}
	return s
}

func (g *generator) canJump() bool {
	return g.breaks && g.loopDepth > 0 || g.canReturn()
}

// canReturn is mostly false in main, so that it reaches its last statements.
func (g *generator) canReturn() bool { return g.fn != nil && (g.fn.name != "main" || g.oneIn(8)) }

func (g *generator) jump() stmt {
	if g.breaks && g.loopDepth > 0 && !(g.oneIn(6) && g.canReturn()) {
		return jump{keyword: oneOf(g, "break", "continue")}
	}
	return g.returnStmt()
}

func (g *generator) returnStmt() stmt {
	if g.fn.result == voidType {
		return jump{keyword: "return"}
	}
	if g.fn.name == "main" {
		// An exit status from 3 to 101, which no fault has.
		return jump{"return", binary(binary(g.expr(intType, 2), "%", integer(50)), "+", integer(52))}
	}
	return jump{"return", g.given(g.fn.result, 2)}
}
