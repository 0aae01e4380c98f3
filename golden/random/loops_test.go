package random

// The loops that the generators share.

// counter defines a variable that only its loop assigns.
func (g *generator) counter() (name string, start stmt) {
	name = g.lang.freshName()
	g.declare(symbol{name: name, typ: intType, counter: true})
	if !g.declares {
		return name, set(name, integer(0))
	}
	return name, define(name, intType, integer(0))
}

func increment(name string) *expr { return set(name, binary(variable(name), "+", integer(1))) }

// countTo is a plain for, whose body must be a block.
func (g *generator) countTo(limit *expr, body func(counter string) block) stmt {
	n, start := g.counter()
	s := loop{"for", set(n, integer(0)), increment(n), binary(variable(n), "<", limit), nil}
	g.open()
	s.body = body(n)
	g.close()
	if g.declares {
		return sequence{start, s}
	}
	return s
}

// loop ends soon, since it counts its rounds. Its test and step may have effects.
func (g *generator) loop(depth int) stmt {
	keyword := oneOf(g, g.loops...)
	ownScope := keyword == "for" && g.nestsScopes && g.oneIn(2)
	if ownScope {
		g.open()
		defer g.close()
	}
	n, start := g.counter()
	g.loopDepth++
	defer func() { g.loopDepth-- }()
	s := loop{keyword: keyword, test: binary(variable(n), "<", integer(g.IntN(5)))}
	inTest, step := keyword != "for" && g.nests && g.oneIn(3), increment(n)
	if g.updates && g.oneIn(2) {
		step = oneOf(g, node(updateExpr, "++", variable(n)), node(updateExpr, "+=", variable(n), integer(1)))
	} else if g.oneIn(4) {
		step = set(n, binary(binary(variable(n), "+", binary(g.expr(intType, 2), "*", integer(0))), "+", integer(1)))
	}
	if inTest {
		s.test.operands[0] = step
	}
	if g.oneIn(3) {
		s.test = binary(s.test, "&&", g.lang.test(2))
	}
	switch {
	case inTest:
		s.body = g.body(depth)
	case keyword != "for" || g.oneIn(6):
		g.stepInBody(&s, step, depth)
	case g.breaks:
		s.step, s.body = step, g.body(depth)
	default:
		s.step, s.body = step, g.block(depth)
	}
	if ownScope || keyword == "for" && !g.declares {
		s.init = start
		return s
	}
	if keyword == "for" && g.oneIn(2) {
		s.init = set(n, integer(1))
	}
	return sequence{start, s}
}

func (g *generator) stepInBody(s *loop, step *expr, depth int) {
	first := block{step}
	if g.breaks && g.oneIn(3) {
		// The test is always true, and only a jump ends the loop.
		first = append(first, ifStmt{test: unary(g.not, s.test), then: jump{keyword: "break"}})
		switch {
		case s.keyword == "for":
			s.test = nil
		case g.declares:
			s.test = integer(1)
		default:
			s.test = literal(true)
		}
	}
	s.body = append(first, g.block(depth)...)
}
