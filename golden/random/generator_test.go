package random

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// What the generators share: names, scopes and the simplest expressions.

// awkwardNames would each mean something else in Go or in generated code, or is
// what such a name might be changed to.
const awkwardNames = `a b n x A func type var range go map chan select switch case const defer goto import package struct
	interface break continue len nil true false int32 float64 bool error any min max panic new append iota print
	_ __ init main s sc env rt script run math strconv raster codec vector ascii loops pen again result
	s_ s2 x2 xInt func_ type_ init_ rt_ main_`

// trials is how many runs of a program may meet hazards. Run 0 meets none.
const trials = 3

// A grammar is the part of a generator that belongs to one language.
type grammar interface {
	// freshName returns a name that may be defined here.
	freshName() string
	// define makes a statement that gives a new variable its first value.
	define(name string, t typ, v *expr) stmt
	// constant needs no variable that may be hidden.
	constant(t typ) *expr
	// compound is an operation of the given type.
	compound(t typ, depth int) *expr
	test(depth int) *expr
	// hazard is an integer that faults in the trial g.risk.
	hazard() *expr
	// change gives a variable a value that depends on the one it has.
	change(v symbol) *expr
	// show prints the value of e.
	show(e *expr, t typ) *expr
	// special is a statement of the language's own. It may be a sequence.
	special(depth int) stmt
}

// traits say which of the shared statements a language has.
type traits struct {
	loops       []string // keywords
	breaks      bool     // break and continue
	nests       bool     // an assignment is an expression
	declares    bool     // a definition is more than an assignment
	nestsScopes bool     // a for, an unbraced body and a function's body are scopes of their own
	updates     bool     // ++, += and their like, ?:, and a for over a list
	capitals    bool     // a routine's name starts with one

	equal, not, quotient string // operators
}

// A symbol is a variable, or a function if fn is set.
type symbol struct {
	name    string
	typ     typ
	fn      *function
	counter bool // of a loop, and so not to be assigned at random
}

type generator struct {
	*rand.Rand
	traits
	lang          grammar
	types         []typ    // that this program's variables have; a repeat is likelier
	names         []string // few, so that they often meet
	functionNames []string // others, for where a variable cannot hide a function
	scopes        [][]symbol
	fn            *function // the function being made
	loopDepth     int       // around the statement being made
	risk          int       // the trial whose hazards fill the statement being made, or 0
	prelude       sequence  // what hazards need
	prepared      map[string]bool
	convertible   func(typ) typ // returns a type that converts to the given one
}

// newGenerator keeps clear of the reserved words, and opens the global scope.
func newGenerator(seed uint64, lang grammar, t traits, reserved string) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), traits: t, lang: lang, prepared: map[string]bool{}}
	names := slices.DeleteFunc(strings.Fields(awkwardNames), func(name string) bool {
		return slices.Contains(strings.Fields(reserved), name)
	})
	shuffle(g, names)
	g.names, g.functionNames = names[:14:14], names[14:]
	g.convertible = func(t typ) typ { return t }
	g.open()
	return g
}

func oneOf[T any](g interface{ IntN(int) int }, choices ...T) T { return choices[g.IntN(len(choices))] }

func shuffle[T any](g *generator, list []T) {
	g.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }
func (g *generator) anyType() typ     { return oneOf(g, g.types...) }

func (g *generator) open()            { g.scopes = append(g.scopes, nil) }
func (g *generator) close()           { g.scopes = g.scopes[:len(g.scopes)-1] }
func (g *generator) scope() *[]symbol { return &g.scopes[len(g.scopes)-1] }
func (g *generator) declare(s symbol) { *g.scope() = append(*g.scope(), s) }

func has(scope []symbol, name string) bool {
	return slices.ContainsFunc(scope, func(s symbol) bool { return s.name == name })
}

func (g *generator) inScope(name string) bool   { return has(*g.scope(), name) }
func (g *generator) isVisible(name string) bool { return has(slices.Concat(g.scopes...), name) }
func (g *generator) isGlobal(s symbol) bool     { return slices.Contains(g.scopes[0], s) }

// nameBut returns a name that is not taken.
func (g *generator) nameBut(taken func(name string) bool) string {
	name := oneOf(g, g.names...)
	for taken(name) || slices.Contains(g.functionNames, name) {
		name += oneOf(g, "_", "2")
	}
	return name
}

// pick returns a visible symbol that suits, if there is one.
func (g *generator) pick(suits func(symbol) bool) (symbol, bool) {
	var found []symbol
	all := slices.Concat(g.scopes...)
	for i, s := range all {
		if suits(s) && !has(all[i+1:], s.name) {
			found = append(found, s)
		}
	}
	if len(found) == 0 {
		return symbol{}, false
	}
	return oneOf(g, found...), true
}

func (s symbol) isAssignable() bool { return s.fn == nil && !s.counter }

func (g *generator) assignable(t typ) (symbol, bool) {
	return g.pick(func(s symbol) bool { return s.isAssignable() && s.typ == t })
}

// scalar is a constant of one of the shared types.
func (g *generator) scalar(t typ) *expr {
	switch {
	case t == stringType:
		return literal(oneOf(g, "", "", "a", "b", "%d", "é✓", "naïve 😀", "\"\\\t", "// `"))
	case t == boolType:
		return literal(g.oneIn(2))
	case t == realType:
		return literal(oneOf(g, 0, 1, 2, 0.5, 0.1, 2.75, 255.5, 1e-3, 65536, 3e9, float64(g.IntN(1000))/8))
	case g.oneIn(20):
		return binary(integer(-math.MaxInt32), "-", integer(1))
	case g.oneIn(4):
		return literal(oneOf(g, math.MaxInt32, 65536, 46341, 1<<30, g.Int32()))
	case g.oneIn(6):
		return integer(oneOf(g, 0, -1))
	}
	small := integer(g.IntN(12))
	small.text = oneOf(g, "", "", "", "", "0") // a leading zero does not mean octal
	return small
}

// leaf is usually a variable.
func (g *generator) leaf(t typ) *expr {
	if t == intType && g.risk > 0 && g.oneIn(2) {
		return g.lang.hazard()
	}
	if v, ok := g.pick(func(s symbol) bool { return s.fn == nil && s.typ == t }); ok && !g.oneIn(4) {
		return variable(v.name)
	}
	return g.lang.constant(t)
}

func (g *generator) expr(t typ, depth int) *expr {
	if depth <= 0 || g.oneIn(6) {
		return g.leaf(t)
	}
	if g.oneIn(4) {
		if e := g.call(depth, func(result typ) bool { return result == t }); e != nil {
			return e
		}
	}
	if g.nests && g.oneIn(6) {
		if v, ok := g.assignable(t); ok {
			return set(v.name, g.given(t, depth-1))
		}
	}
	return g.lang.compound(t, depth-1)
}

// given is what may be assigned, passed or returned as a t.
func (g *generator) given(t typ, depth int) *expr { return g.expr(g.convertible(t), depth) }

// divisor may be zero, but never a constant zero, which is a compile error.
func (g *generator) divisor(depth int) *expr {
	leaf := g.leaf(intType)
	switch {
	case leaf.kind != variableExpr:
		return integer(oneOf(g, 1+g.IntN(9), -1, -7))
	case g.oneIn(30):
		return leaf
	}
	return binary(leaf, "+", binary(g.expr(intType, depth), "+", integer(113)))
}

// below is an integer from 0 to n-1.
func (g *generator) below(n, depth int) *expr {
	if g.risk == 0 && g.oneIn(2) {
		return integer(g.IntN(n))
	}
	rest := binary(g.expr(intType, depth), "%", integer(n))
	return binary(binary(rest, "+", integer(n)), "%", integer(n))
}

// call returns nil if no visible function has a result that suits.
func (g *generator) call(depth int, suits func(result typ) bool) *expr {
	callee, ok := g.pick(func(s symbol) bool { return s.fn != nil && s.fn != g.fn && suits(s.typ) })
	if !ok {
		return nil
	}
	return g.callOf(callee.fn, depth)
}

func (g *generator) callOf(fn *function, depth int) *expr {
	e := call(fn.name)
	for _, p := range fn.params {
		e.operands = append(e.operands, g.given(p.typ, depth-1))
	}
	return e
}

// atRisk is true in the trial whose hazards are being made.
func (g *generator) atRisk() *expr { return binary(variable("trial"), g.equal, integer(g.risk)) }

// prepare returns a global for the hazards of this trial, and adds what makes
// it to the prelude if it is new.
func (g *generator) prepare(stem string, makes func(name string) stmt) *expr {
	name := fmt.Sprint(stem, g.risk)
	if !g.prepared[name] {
		g.prepared[name] = true
		g.prelude = append(g.prelude, makes(name))
	}
	return variable(name)
}

// divisionHazard divides by a plain variable, since Go orders that apart from calls.
func (g *generator) divisionHazard() *expr {
	zero := g.prepare("zero", func(name string) stmt {
		return g.lang.define(name, intType, binary(variable("trial"), "-", integer(g.risk)))
	})
	return binary(g.leaf(intType), oneOf(g, g.quotient, "%"), zero)
}

// resultHazard uses the result of a function that gives none.
func (g *generator) resultHazard() *expr {
	fn := g.prepare("maybe", func(name string) stmt {
		body := block{ifStmt{test: unary(g.not, g.atRisk()), then: jump{"return", integer(2)}}}
		return &function{result: intType, name: name, body: body}
	})
	return binary(call(fn.text), "+", integer(1))
}
