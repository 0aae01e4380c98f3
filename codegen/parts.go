package codegen

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Long functions
//
// Go's time and memory grow much faster than a function does, so a very long one
// is cut into parts. Each is a method that takes the locals that it names, and
// returns those that it changes. Where a part ends, and what it is called, depend
// on the text there and not on a count, so that an edit leaves the others alone.

// leastPart is how many statements a part has at least. The other sizes follow from it.
func (o Options) leastPart() int { return cmp.Or(o.LeastPart, 40) }
func (o Options) mostPart() int  { return 6 * o.leastPart() }

// An outliner moves parts of one function into methods.
type outliner struct {
	name     string
	mentions map[*ir.Var]int
	parts    []*jen.Statement
}

// newOutliner returns nil if the function is short enough.
func (g *generator) newOutliner(name string, body *ir.Block) *outliner {
	if size(body) <= 2*g.mostPart() {
		return nil
	}
	c := &outliner{name: name, mentions: map[*ir.Var]int{}}
	ir.WalkMentions(body, func(v *ir.Var) { c.mentions[v]++ })
	return c
}

func size(s ir.Stmt) (count int) {
	ir.WalkRounds(s, false, func(ir.Stmt, bool) { count++ })
	return count
}

// digest hashes the end of a statement's text, which for a temporary may be all of a long
// expression so far. Space does not count, so formatting the script changes nothing.
func digest(s ir.Stmt) uint32 {
	var tail []byte
	if at := s.Source().Span; at.File != nil {
		for text := at.Text(); text != "" && len(tail) < 200; {
			c, size := utf8.DecodeLastRuneInString(text)
			if text = text[:len(text)-size]; unicode.IsGraphic(c) && !unicode.IsSpace(c) {
				tail = utf8.AppendRune(tail, c)
			}
		}
	}
	hash := fnv.New32a()
	hash.Write(tail)
	return hash.Sum32() >> 8
}

// partLength returns how many statements at the start should make a part.
func (e *emitter) partLength(stmts []ir.Stmt) int {
	total, least, most := 0, e.leastPart(), e.mostPart()
	for i, s := range stmts {
		weight := size(s)
		if total >= least && (total+weight > most || digest(s)%uint32(least+1) == 0) {
			return i
		}
		if weight > most || !e.canMove(s) {
			stmts = stmts[:i]
			break
		}
		total += weight
	}
	if total < least {
		return 0
	}
	return len(stmts)
}

// canMove reports whether s does the same in a function of its own. A closure
// inside another may run after its statement, and so must see the true variables.
func (e *emitter) canMove(s ir.Stmt) bool {
	stays := ir.Jumps(s)
	ir.WalkStmt(s, func(s ir.Stmt) {
		_, returns := s.(*ir.Return)
		stays = stays || returns || e.inClosure && ir.OwnMentions(s, func(*ir.Var) {}) != nil
	})
	return !stays && !ir.Stops(s)
}

// part makes a method of the statements, and returns the code that stands for them.
func (e *emitter) part(stmts []ir.Stmt) (code []jen.Code) {
	body, inside := &ir.Block{Stmts: slices.Clone(stmts)}, map[*ir.Var]int{}
	var named []*ir.Var
	ir.WalkMentions(body, func(v *ir.Var) {
		if inside[v]++; inside[v] == 1 && !v.Global {
			named = append(named, v)
		}
	})
	params := slices.DeleteFunc(named, func(v *ir.Var) bool { return inside[v] == e.outliner.mentions[v] && !e.locals.has(v) })
	for i, s := range body.Stmts {
		if d, ok := s.(*ir.Declare); ok && inside[d.Var] < e.outliner.mentions[d.Var] {
			code, body.Stmts[i] = append(code, e.group([]ir.Stmt{&ir.Declare{Var: d.Var}})), d.AsAssign()
		}
	}
	written := map[*ir.Var]bool{}
	ir.WalkWrites((&ir.Func{Body: body}).Code(), func(v *ir.Var, _ ir.Expr) { written[v] = true })
	results := slices.DeleteFunc(slices.Clone(params), func(v *ir.Var) bool { return !written[v] })
	if e.ownEnv != nil {
		params = append(params, e.ownEnv)
	}

	name := e.members.taken.prefer(fmt.Sprintf("%sPart%06X", e.outliner.name, digest(stmts[0])))
	e.outliner.parts = append(e.outliner.parts, e.partMethod(name, params, results, body))
	call := e.member(name).Call(e.variables(params)...)
	if len(results) > 0 {
		call = jen.List(e.variables(results)...).Op("=").Add(call)
	}
	return append(code, e.directive(stmts[0].Source().Span), call)
}

func (e *emitter) partMethod(name string, params, results []*ir.Var, body *ir.Block) *jen.Statement {
	inner := e.newEmitter()
	inner.ownEnv = e.ownEnv
	inner.findReads(body)
	inner.locals.Push()
	declared := inner.params(params)
	code := inner.stmts(body)
	var types []jen.Code
	for _, v := range results {
		types = append(types, inner.typ(v.Type))
	}
	if len(results) > 0 {
		code = append(code, jen.Return(inner.variables(results)...))
	}
	return inner.method(name, declared).Params(types...).Block(code...)
}

func (e *emitter) variables(vars []*ir.Var) []jen.Code {
	code := make([]jen.Code, len(vars))
	for i, v := range vars {
		code[i] = e.variable(v)
	}
	return code
}
