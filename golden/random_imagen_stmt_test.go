package golden

import "slices"

// The statements and functions of random Imagen programs.

func (g *rGenerator) program() rBlock {
	g.open()
	program := rBlock{g.define("int"), g.define("string")}
	for range 3 + g.IntN(3) {
		program = append(program, g.function())
		if g.oneIn(2) {
			program = append(program, g.define(g.anyType()))
		}
	}
	g.fn = &rFunc{result: oneOf(g, "int", "void"), name: "main"}
	g.declare(rSymbol{name: "main", typ: g.fn.result, fn: g.fn})
	g.open()
	g.fn.body = append(g.statements(8, 3), g.print(), g.riskyDivision(), g.returnStmt())
	return append(program, g.fn)
}

func (g *rGenerator) function() *rFunc {
	fn := &rFunc{result: oneOf(g, "int", "int", "int", "string", "void"), name: g.freshName()}
	g.declare(rSymbol{name: fn.name, typ: fn.result, fn: fn})
	g.fn = fn
	g.open()
	for range g.IntN(4) {
		p := rParam{g.anyType(), g.freshName()}
		fn.params = append(fn.params, p)
		g.declare(rSymbol{name: p.name, typ: p.typ})
	}
	g.open()
	body := rBlock{g.changeGlobal(), g.recursion()}
	body = append(body, g.statements(1+g.IntN(3), 2)...)
	// Now and then a function can reach its end, which is a fault unless it is void.
	if last := g.returnStmt(); g.oneIn(15) {
		fn.body = append(body, rIf{cond: g.expr("int", 1), then: last})
	} else {
		fn.body = append(body, last)
	}
	g.close()
	g.close()
	g.fn = nil
	return fn
}

// changeGlobal makes the order of a call and a read of a variable matter.
func (g *rGenerator) changeGlobal() rStmt {
	v, ok := g.pick(func(s rSymbol) bool { return s.fn == nil && slices.Contains(g.scopes[1], s) })
	if !ok {
		return rJump{}
	}
	return rAssign{v.name, rOp("+", rName(v.name), g.expr(v.typ, 1))}
}

// recursion calls the current function with a first argument that nears zero.
func (g *rGenerator) recursion() rStmt {
	_, visible := g.pick(func(s rSymbol) bool { return s.fn == g.fn })
	if !visible || len(g.fn.params) == 0 || g.fn.params[0].typ != "int" {
		return rJump{}
	}
	n := g.fn.params[0].name
	call := g.callOf(g.fn, 2)
	call.operands[0] = rOp("-", rOp("%", rName(n), rNumber(4)), rNumber(1))
	var then rStmt = rCallStmt{call}
	if g.fn.result != "void" && g.oneIn(2) {
		then = rJump{"return", rOp("+", g.leaf(g.fn.result), call)}
	}
	return rIf{cond: rOp(">", rName(n), rNumber(0)), then: then}
}

// riskyDivision often faults, which must come before what a later call prints.
func (g *rGenerator) riskyDivision() rStmt {
	v, call := g.leaf("int"), g.call(1, func(result string) bool { return result == "int" })
	if v.kind != rVariable || call == nil {
		return rJump{}
	}
	quotient := rOp(oneOf(g, "/", "%"), g.leaf("int"), rOp("%", v, rNumber(2)))
	return rCallStmt{&rExpr{kind: rCall, text: "Print", operands: []*rExpr{rOp("+", quotient, call)}}}
}

func (g *rGenerator) statements(count, depth int) (list rBlock) {
	for range count {
		list = append(list, g.statement(depth))
	}
	return list
}

func (g *rGenerator) block(depth int) rBlock {
	g.open()
	defer g.close()
	list := g.statements(g.IntN(4), depth)
	if g.oneIn(5) {
		// What follows the jump is unreachable.
		list = append(append(list, g.jump()), g.statements(g.IntN(2), depth)...)
	}
	return list
}

// body is a block, or a lone statement, which has a scope of its own too.
func (g *rGenerator) body(depth int) rStmt {
	if !g.oneIn(3) {
		return g.block(depth)
	}
	g.open()
	defer g.close()
	if g.loops > 0 && g.oneIn(2) {
		return g.jump()
	}
	return g.statement(0)
}

func (g *rGenerator) statement(depth int) rStmt {
	if depth > 0 && g.oneIn(2) {
		return oneOf(g, g.ifStmt, g.ifStmt, g.loop, g.loop, func(depth int) rStmt { return g.block(depth) })(depth - 1)
	}
	switch g.IntN(8) {
	case 0, 1:
		return g.define(g.anyType())
	case 2, 3:
		if v, ok := g.pick(func(s rSymbol) bool { return s.fn == nil && !s.counter }); ok {
			return rAssign{v.name, g.expr(v.typ, 3)}
		}
	case 4:
		if call := g.call(3, func(string) bool { return true }); call != nil {
			return rCallStmt{call}
		}
	}
	return g.print()
}

func (g *rGenerator) print() rStmt {
	args := []*rExpr{g.expr("int", 3), rText(" "), g.expr("int", 1), g.expr("string", 2)}
	return rCallStmt{&rExpr{kind: rCall, text: "Print", operands: args[:1+g.IntN(4)]}}
}

func (g *rGenerator) define(typ string) rStmt {
	define := rDefine{isDefault: g.oneIn(4), typ: typ}
	for range 1 + g.IntN(2) {
		name, value := g.freshName(), g.expr(typ, 2)
		old, ok := g.pick(func(s rSymbol) bool { return s.fn == nil && s.typ == typ })
		isLocal := ok && g.inScope(old.name)
		switch {
		case isLocal && define.isDefault:
			name = old.name // which stays as it is
		case ok && !isLocal && g.oneIn(2):
			name, value = old.name, rOp("+", rName(old.name), value)
		case g.oneIn(6):
			value = nil
		}
		define.names, define.values = append(define.names, name), append(define.values, value)
		g.declare(rSymbol{name: name, typ: typ})
	}
	return define
}

func (g *rGenerator) ifStmt(depth int) rStmt {
	s := rIf{cond: g.expr(g.anyType(), 2), then: g.body(depth)}
	switch g.IntN(4) {
	case 0, 1:
		s.otherwise = g.body(depth)
	case 2:
		s.otherwise = g.ifStmt(0)
	}
	return s
}

// loop counts its rounds in a variable, which its body is free to shadow.
func (g *rGenerator) loop(depth int) rStmt {
	g.open()
	g.loops++
	defer func() { g.loops--; g.close() }()
	n := g.freshName()
	g.declare(rSymbol{name: n, typ: "int", counter: true})
	start := rDefine{typ: "int", names: []string{n}, values: []*rExpr{rNumber(0)}}
	step := rAssign{n, rOp("+", rName(n), rNumber(1))}
	s := rLoop{keyword: oneOf(g, "for", "while", "do"), cond: rOp("<", rName(n), rNumber(g.Int32N(5)))}
	if g.oneIn(3) {
		s.cond = rOp("&&", s.cond, g.expr(g.anyType(), 2))
	}
	if s.keyword == "for" {
		s.init, s.step, s.body = start, step, g.body(depth)
		if g.oneIn(3) {
			s.init = rAssign{n, rNumber(1)}
			return rBlock{start, s}
		}
		return s
	}
	first := rBlock{step}
	if g.oneIn(4) {
		// The condition is always true, and only a jump ends the loop.
		first = append(first, rIf{cond: rOp("!", s.cond), then: rJump{keyword: "break"}})
		s.cond = rNumber(1)
	}
	s.body = append(first, g.block(depth)...)
	return rBlock{start, s}
}

func (g *rGenerator) jump() rStmt {
	if g.loops > 0 && !g.oneIn(6) {
		return rJump{keyword: oneOf(g, "break", "continue")}
	}
	return g.returnStmt()
}

func (g *rGenerator) returnStmt() rStmt {
	if g.fn.result == "void" {
		return rJump{keyword: "return"}
	}
	value := g.expr(g.fn.result, 2)
	if g.fn.name == "main" {
		// An exit status from 3 to 101, which no fault has.
		value = rOp("+", rOp("%", value, rNumber(50)), rNumber(52))
	}
	return rJump{"return", value}
}
