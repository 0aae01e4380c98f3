package random

// What the generators of SIGL and EZ-ASCII share. A variable there may hold
// anything, but an operation that cannot work is a compile error. So each
// variable is kept to a typ for as long as it is in use.

func (g *generator) trialParameter() stmt { return set("trial", call("param", integer(0))) }

// condition is logic, or a comparison of two values of the given type.
func (g *generator) condition(compared typ, depth int) *expr {
	unequal := g.not + "="
	switch g.IntN(7) {
	case 0:
		return unary(g.not, g.lang.test(depth))
	case 1, 2:
		return binary(g.lang.test(depth), oneOf(g, "&&", "||", "&&", "||", g.equal, unequal), g.lang.test(depth))
	}
	return binary(g.expr(compared, depth), oneOf(g, "<", ">", "<=", ">=", g.equal, unequal), g.expr(compared, depth))
}

func (g *generator) changeScalar(v symbol) *expr {
	switch v.typ {
	case boolType:
		return set(v.name, unary(g.not, variable(v.name)))
	case mixedType:
		return set(v.name, g.expr(v.typ, 1))
	}
	return g.add(v)
}

// retype gives another type to a variable that no loop or function can see it change.
func (g *generator) retype() stmt {
	v, ok := g.pick(func(s symbol) bool { return s.isAssignable() && g.inScope(s.name) && len(g.scopes) > 1 })
	if !ok {
		return g.newVariable(g.anyType())
	}
	return g.redefine(v.name)
}

func (g *generator) redefine(name string) stmt {
	t := g.anyType()
	s := set(name, g.expr(t, 2))
	g.declare(symbol{name: name, typ: t})
	return s
}

// narrow uses a mixed variable as what it has just been given.
func (g *generator) narrow() stmt {
	v, ok := g.assignable(mixedType)
	if !ok {
		return g.simple()
	}
	t := oneOf(g, intType, stringType)
	return sequence{
		set(v.name, g.expr(t, 2)),
		set(v.name, binary(variable(v.name), "+", g.expr(t, 2))),
		g.lang.show(variable(v.name), mixedType),
	}
}

// unsetHazard reads a variable that was never assigned.
func (g *generator) unsetHazard() *expr {
	return g.prepare("unset", func(name string) stmt {
		return ifStmt{test: unary(g.not, g.atRisk()), then: set(name, integer(5))}
	})
}

// typeHazard does arithmetic on what is not an integer. Its other operand is a
// constant, since no rule says whether that is evaluated before the check.
func (g *generator) typeHazard(wrong *expr) *expr {
	odd := g.prepare("odd", func(name string) stmt {
		return sequence{set(name, integer(4)), ifStmt{test: g.atRisk(), then: set(name, wrong)}}
	})
	return binary(odd, "%", integer(3))
}
