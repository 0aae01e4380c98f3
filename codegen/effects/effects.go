// Package effects works out what calling each of a script's functions may do.
package effects

import (
	"math/big"

	"github.com/imagen2go/imagen2go/codegen/lists"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A Summary is what a call may do, the calls that it makes included.
type Summary struct {
	Effects   ir.Effects
	Recursive bool // the function can reach itself
	Recurses  bool // it, or something that it calls, is recursive
	Repeated  bool // it is recursive, or is reached from a loop or from what is recursive
	Reads     Globals
	Writes    Globals
}

// A Table holds the summaries of a program's functions.
type Table struct {
	numbers   map[*ir.Var]int
	summaries map[*ir.Func]*Summary
	aliases   *lists.Aliases
	growing   map[holder]int      // see growth.go
	safeSizes map[*ir.Invoke]bool // see sizes.go
}

// Globals is a set of global variables.
type Globals struct{ bits big.Int }

// Add adds all of other to g.
func (g *Globals) Add(other *Globals) {
	if other.bits.Sign() != 0 {
		g.bits.Or(&g.bits, &other.bits)
	}
}

// Empty reports whether the set holds nothing.
func (g *Globals) Empty() bool { return g.bits.Sign() == 0 }

// Meets reports whether two sets have a variable in common.
func (g *Globals) Meets(other *Globals) bool {
	return new(big.Int).And(&g.bits, &other.bits).Sign() != 0
}

func (t *Table) insert(set *Globals, v *ir.Var) {
	if v.Global {
		set.bits.SetBit(&set.bits, t.numbers[v], 1)
	}
}

// Holds reports whether v is in the set.
func (t *Table) Holds(set *Globals, v *ir.Var) bool {
	return v.Global && set.bits.Bit(t.numbers[v]) != 0
}

// Of returns the summary of f.
func (t *Table) Of(f *ir.Func) *Summary { return t.summaries[f] }

// Analyse summarises every function.
func Analyse(program *ir.Program) *Table {
	t := &Table{numbers: map[*ir.Var]int{}, summaries: map[*ir.Func]*Summary{}, aliases: lists.FindAliases(program)}
	t.growing, t.safeSizes = t.findGrowth(program), findSafeSizes(program)
	for i, global := range program.Globals {
		t.numbers[global.Var] = i
	}
	callees := map[*ir.Func][]*ir.Func{}
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				callees[f] = append(callees[f], call.Func)
			}
		})
	}
	// Functions that call each other in a ring share one summary.
	components(program.AllFuncs(), callees, func(ring []*ir.Func, cyclic bool) {
		summary := &Summary{Effects: ir.Pure, Recursive: cyclic, Recurses: cyclic}
		if cyclic {
			summary.Effects = ir.Faults // past the limit on depth
		}
		for _, f := range ring {
			t.summaries[f] = summary
		}
		for _, f := range ring {
			t.summarise(f, summary)
		}
	})
	t.findRepeated(program)
	return t
}

func (t *Table) findRepeated(program *ir.Program) {
	seen := map[*ir.Func]bool{}
	var mark func(ir.Expr)
	mark = func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok && !seen[call.Func] {
			seen[call.Func], t.summaries[call.Func].Repeated = true, true
			ir.WalkExprs(call.Func.Code(), mark)
		}
	}
	for _, f := range program.AllFuncs() {
		ir.WalkRounds(f.Body, t.summaries[f].Recursive, func(s ir.Stmt, repeated bool) {
			if repeated {
				ir.WalkExpr(ir.OwnExpr(s), mark)
			}
		})
	}
}

func (t *Table) summarise(f *ir.Func, summary *Summary) {
	if f.MayLackResult() {
		summary.Effects |= ir.Faults
	}
	ir.WalkWrites(f.Code(), func(v *ir.Var, _ ir.Expr) { t.insert(&summary.Writes, v) })
	ir.WalkExprs(f.Code(), func(e ir.Expr) {
		summary.Effects |= t.Own(e) &^ (ir.NoReturn | ir.Isolated | ir.Private)
		switch e := e.(type) {
		case *ir.Read:
			t.insert(&summary.Reads, e.Var)
		case *ir.Call:
			callee := t.summaries[e.Func]
			summary.Reads.Add(&callee.Reads)
			summary.Writes.Add(&callee.Writes)
			summary.Recurses = summary.Recurses || callee.Recurses
		}
	})
}

// Own returns the effects of e itself, leaving out those of its operands.
func (t *Table) Own(e ir.Expr) ir.Effects {
	switch e := e.(type) {
	case *ir.Call:
		return t.summaries[e.Func].Effects
	case *ir.Invoke:
		if !t.safeSizes[e] {
			return e.Routine.Effects.Explicit()
		}
	case *ir.Binary:
		if e.MayFault() {
			return ir.Faults
		}
	}
	return ir.Pure
}
