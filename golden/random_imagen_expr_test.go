package golden

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// The names and expressions of random Imagen programs.

// rNames would each mean something else in Go, in generated code or in the
// library, or is what such a name might be changed to.
var rNames = strings.Fields(`
	a b n x A func type var range go map chan select switch case const defer goto import package struct interface
	break continue len nil true false int32 bool error any min max panic new append iota print
	_ __ init main s env rt script run strconv raster codec s_ s2 func_ type_ init_ rt_ main_ Abs Min Length Width`)

// An rSymbol is a variable, or a function if fn is set.
type rSymbol struct {
	name, typ string
	fn        *rFunc
	counter   bool // of a loop, and so not to be assigned at random
}

type rGenerator struct {
	*rand.Rand
	names  []string // few, so that they often shadow each other
	scopes [][]rSymbol
	fn     *rFunc // the function being made
	loops  int    // around the statement being made
}

func newImagenGenerator(seed uint64) *rGenerator {
	g := &rGenerator{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, i := range g.Perm(len(rNames))[:16] {
		g.names = append(g.names, rNames[i])
	}
	g.open()
	number, text := rParam{typ: "int"}, rParam{typ: "string"}
	for _, fn := range []*rFunc{
		{"int", "Abs", []rParam{number}, nil},
		{"int", "Min", []rParam{number, number}, nil},
		{"int", "Max", []rParam{number, number}, nil},
		{"int", "Length", []rParam{text}, nil},
		{"string", "IntToString", []rParam{number}, nil},
	} {
		g.declare(rSymbol{name: fn.name, typ: fn.result, fn: fn})
	}
	return g
}

func oneOf[T any](g *rGenerator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *rGenerator) oneIn(n int) bool { return g.IntN(n) == 0 }
func (g *rGenerator) anyType() string  { return oneOf(g, "int", "int", "int", "string") }

func (g *rGenerator) open()             { g.scopes = append(g.scopes, nil) }
func (g *rGenerator) close()            { g.scopes = g.scopes[:len(g.scopes)-1] }
func (g *rGenerator) scope() *[]rSymbol { return &g.scopes[len(g.scopes)-1] }
func (g *rGenerator) declare(s rSymbol) { *g.scope() = append(*g.scope(), s) }

func (g *rGenerator) inScope(name string) bool {
	return slices.ContainsFunc(*g.scope(), func(s rSymbol) bool { return s.name == name })
}

// freshName returns a name that the current scope lacks. The library's scope
// is the first, and the second is the global one, where main is spoken for.
func (g *rGenerator) freshName() string {
	name := oneOf(g, g.names...)
	for name == "main" && len(g.scopes) == 2 || g.inScope(name) {
		name += oneOf(g, "_", "2")
	}
	return name
}

// pick returns a visible symbol that suits, if there is one.
func (g *rGenerator) pick(suits func(rSymbol) bool) (rSymbol, bool) {
	var found []rSymbol
	hidden := map[string]bool{}
	for _, s := range slices.Backward(slices.Concat(g.scopes...)) {
		if !hidden[s.name] && suits(s) {
			found = append(found, s)
		}
		hidden[s.name] = true
	}
	if len(found) == 0 {
		return rSymbol{}, false
	}
	return oneOf(g, found...), true
}

func rNumber(n int32) *rExpr { return &rExpr{kind: rInt, literal: rValue{n: n}} }
func rText(s string) *rExpr  { return &rExpr{kind: rString, literal: rValue{s: s}} }
func rName(s string) *rExpr  { return &rExpr{kind: rVariable, text: s} }

func rOp(op string, operands ...*rExpr) *rExpr {
	if len(operands) == 1 {
		return &rExpr{kind: rUnary, text: op, operands: operands}
	}
	return &rExpr{kind: rBinary, text: op, operands: operands}
}

func (g *rGenerator) literal(typ string) *rExpr {
	switch {
	case typ == "string":
		return rText(oneOf(g, "", "", "a", "b", "%d", "é✓", "\"\\\t", "// `"))
	case g.oneIn(15):
		return rOp("-", rOp("-", rNumber(math.MaxInt32)), rNumber(1))
	case g.oneIn(4):
		return rNumber(oneOf(g, math.MaxInt32, 65536, 46341, 1<<30, g.Int32()))
	}
	small := rNumber(g.Int32N(12))
	small.text = oneOf(g, "", "", "", "", "0") // a leading zero does not mean octal
	return small
}

// leaf is usually a variable.
func (g *rGenerator) leaf(typ string) *rExpr {
	if v, ok := g.pick(func(s rSymbol) bool { return s.fn == nil && s.typ == typ }); ok && !g.oneIn(3) {
		return rName(v.name)
	}
	return g.literal(typ)
}

func (g *rGenerator) expr(typ string, depth int) *rExpr {
	if depth <= 0 || g.oneIn(6) {
		return g.leaf(typ)
	}
	if g.oneIn(3) {
		if call := g.call(depth, func(result string) bool { return result == typ }); call != nil {
			return call
		}
	}
	operand := func(typ string) *rExpr { return g.expr(typ, depth-1) }
	if typ == "string" {
		return rOp("+", operand(typ), operand(typ))
	}
	switch g.IntN(12) {
	case 0:
		return rOp(oneOf(g, "-", "-", "+"), operand("int"))
	case 1:
		return rOp("!", operand(g.anyType()))
	case 2:
		return rOp(oneOf(g, "&&", "||"), operand(g.anyType()), operand(g.anyType()))
	case 3:
		both := g.anyType()
		return rOp(oneOf(g, "==", "!="), operand(both), operand(both))
	case 4:
		return rOp(oneOf(g, "<", ">", "<=", ">="), operand("int"), operand("int"))
	case 5, 6:
		return rOp(oneOf(g, "/", "%"), operand("int"), g.divisor(depth-1))
	case 7:
		return rOp(oneOf(g, "+", "-", "*"), g.literal("int"), g.literal("int"))
	}
	return rOp(oneOf(g, "+", "-", "*"), operand("int"), operand("int"))
}

// divisor may be zero, but never a constant zero, which is a compile error.
func (g *rGenerator) divisor(depth int) *rExpr {
	leaf := g.leaf("int")
	switch {
	case leaf.kind != rVariable:
		return oneOf(g, rNumber(1+g.Int32N(9)), rOp("-", rNumber(1)), rOp("-", rNumber(7)))
	case g.oneIn(6):
		return leaf
	}
	return rOp("+", leaf, rOp("+", g.expr("int", depth), rNumber(13)))
}

// call returns nil if no visible function has a result that suits.
func (g *rGenerator) call(depth int, suits func(result string) bool) *rExpr {
	own := !g.oneIn(4) // the script's own functions are the ones with side effects
	callee, ok := g.pick(func(s rSymbol) bool {
		return s.fn != nil && s.fn != g.fn && suits(s.typ) && own == (s.fn.body != nil)
	})
	if !ok {
		return nil
	}
	return g.callOf(callee.fn, depth)
}

func (g *rGenerator) callOf(fn *rFunc, depth int) *rExpr {
	call := &rExpr{kind: rCall, text: fn.name}
	for _, p := range fn.params {
		call.operands = append(call.operands, g.expr(p.typ, depth-1))
	}
	return call
}
