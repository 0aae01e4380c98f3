package random

import "strings"

// Loops over strings, which the compiler works to keep linear.

// routine calls one of the library's, given its name in Imagen.
func (g *generator) routine(name string, args ...*expr) *expr {
	if !g.capitals {
		name = strings.ToLower(name[:1]) + name[1:]
	}
	return call(name, args...)
}

func (g *generator) stringLoop() stmt {
	v, ok := g.assignable(stringType)
	if !ok {
		return g.simple()
	}
	g.open()
	defer g.close()
	g.declare(v) // again, so that no new name hides it
	return oneOf(g, g.appending, g.walking)(v.name)
}

func (g *generator) newString(v *expr) (name string, s stmt) {
	name = g.lang.freshName()
	g.declare(symbol{name: name, typ: stringType})
	return name, g.lang.define(name, stringType, v)
}

func (g *generator) showString(e *expr) *expr { return g.lang.show(e, stringType) }

// appending grows a string in a loop. Copies are taken meanwhile and grow their
// own ways, which would show if two strings shared their spare room.
func (g *generator) appending(name string) block {
	kept, start := g.newString(variable(name))
	if g.oneIn(2) {
		local, s := g.newString(variable(name))
		name, start = local, sequence{start, s}
	}
	grow := func(name string) *expr {
		sum := binary(variable(name), "+", g.scalar(stringType))
		if g.oneIn(4) {
			sum = binary(sum, "+", g.routine("Substring", g.expr(stringType, 1), integer(0), integer(3)))
		}
		return set(name, sum)
	}
	return block{start, g.countTo(integer(2+g.IntN(10)), func(i string) block {
		every := func(n int, s stmt) stmt {
			return ifStmt{test: binary(binary(variable(i), "%", integer(n)), g.equal, integer(1)), then: s}
		}
		body := block{grow(name)}
		for range g.IntN(4) {
			body = append(body, oneOf[stmt](g,
				every(3, set(kept, variable(name))),
				every(4, set(name, variable(kept))),
				every(5, set(name, g.routine("Substring", variable(name), integer(0), integer(2)))),
				every(6, set(name, binary(variable(name), "+", variable(name)))),
				set(kept, binary(variable(name), "+", g.scalar(stringType))),
				g.lang.show(g.routine("Length", variable(name)), intType),
				grow(kept), grow(name), g.simple(),
			))
		}
		if g.breaks && g.oneIn(3) {
			body = append(body, every(4, jump{keyword: oneOf(g, "break", "continue")}))
		}
		shuffle(g, body)
		return body
	}), g.showString(variable(name)), g.showString(variable(kept))}
}

// walking takes a string apart in any direction, and may change it on the way.
func (g *generator) walking(name string) block {
	part := func(start *expr, count int) *expr {
		return g.routine("Substring", variable(name), start, integer(count))
	}
	length := func() *expr { return g.routine("Length", variable(name)) }
	shorten := set(name, binary(part(integer(0), 6), "+", literal(oneOf(g, "", "plain", "añ✓😀z"))))
	taken, start := g.newString(literal(""))
	return block{shorten, start, g.countTo(length(), func(i string) block {
		piece := func() *expr {
			backwards := g.routine("Abs", binary(binary(length(), "-", integer(1)), "-", variable(i)))
			at := oneOf(g, variable(i), variable(i), backwards, binary(variable(i), oneOf(g, "*", g.quotient), integer(2)))
			return part(at, oneOf(g, 1, 1, 1, 0, 3, 1<<31-1))
		}
		body := block{set(taken, binary(variable(taken), "+", piece()))}
		if g.oneIn(2) {
			// As many characters as before, and perhaps as many bytes, but in other places.
			turned := binary(part(integer(1), 99), "+", oneOf(g, part(integer(0), 1), literal("é")))
			other := sequence{g.simple(), set(name, part(integer(0), 12))}
			body = append(body, oneOf[stmt](g, set(name, turned), other), g.showString(piece()))
		}
		return body
	}), g.showString(variable(taken))}
}
