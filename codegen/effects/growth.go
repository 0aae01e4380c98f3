package effects

import (
	"slices"

	"github.com/imagen2go/imagen2go/codegen/lists"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Strings that grow
//
// Text flows from holder to holder through assignments, arguments and results.
// A + can make a string grow without end only if an operand draws on a cycle of
// that flow, and can make it double only if two draw on the same cycle.

// A holder of text is a variable, a function's result, or the lists of one class.
type holder struct {
	variable *ir.Var
	result   *ir.Func
	lists    *lists.Class
}

// findGrowth numbers the holders that lie on a cycle, by their cycle.
func (t *Table) findGrowth(program *ir.Program) map[holder]int {
	var holders []holder
	drawsOn := map[holder][]holder{}
	flow := func(to holder, value ir.Expr) {
		if value != nil && holdsText(value.Type()) {
			holders = append(holders, to)
			drawsOn[to] = append(drawsOn[to], t.holdersIn(value)...)
		}
	}
	for _, f := range program.AllFuncs() {
		ir.WalkWrites(f.Code(), func(v *ir.Var, value ir.Expr) { flow(holder{variable: v}, value) })
		ir.WalkStmt(f.Body, func(s ir.Stmt) {
			if r, ok := s.(*ir.Return); ok {
				flow(holder{result: f}, r.Value)
			}
		})
		ir.WalkExprs(f.Code(), func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				for i, arg := range call.Args {
					flow(holder{variable: call.Func.Params[i]}, arg)
				}
			} else if list := filledBy(e); list != nil {
				for _, arg := range ir.Operands(e) {
					if arg != list {
						flow(holder{lists: t.aliases.Of(list)}, arg)
					}
				}
			}
		})
	}
	cycles := map[holder]int{}
	components(holders, drawsOn, func(component []holder, cyclic bool) {
		if number := len(cycles); cyclic {
			for _, h := range component {
				cycles[h] = number
			}
		}
	})
	return cycles
}

// filledBy returns the list that a routine puts its arguments in, or nil.
func filledBy(e ir.Expr) ir.Expr {
	switch call, ok := e.(*ir.Invoke); {
	case !ok || call.Routine.Intrinsic == ir.Sort || call.Routine.Intrinsic == ir.Box:
		return nil
	case call.Routine.Effects.Has(ir.WritesElements):
		return call.Args[0]
	case ir.IsList(e.Type()):
		return e
	}
	return nil
}

func holdsText(t ir.Type) bool {
	if list, ok := t.(ir.List); ok {
		return holdsText(list.Element)
	}
	if array, ok := t.(ir.Array); ok {
		return holdsText(array.Element)
	}
	return t == ir.String || t == ir.Tagged
}

// holdersIn returns the holders whose text can end up in e's value.
func (t *Table) holdersIn(e ir.Expr) []holder {
	if !holdsText(e.Type()) {
		return nil
	}
	if ir.IsList(e.Type()) {
		return []holder{{lists: t.aliases.Of(e)}}
	}
	switch e := e.(type) {
	case *ir.Read:
		return []holder{{variable: e.Var}}
	case *ir.Call:
		return []holder{{result: e.Func}}
	}
	var holders []holder
	for _, operand := range ir.Operands(e) {
		if found := t.holdersIn(operand); holders == nil {
			holders = found
		} else {
			holders = append(holders, found...)
		}
	}
	return holders
}

// MayGrow reports whether joining the parts could keep lengthening a string.
func (t *Table) MayGrow(parts []ir.Expr) bool {
	return slices.ContainsFunc(parts, func(part ir.Expr) bool {
		return slices.ContainsFunc(t.holdersIn(part), func(h holder) bool { _, growing := t.growing[h]; return growing })
	})
}

// MayDouble reports whether joining the parts could keep doubling a string.
func (t *Table) MayDouble(parts []ir.Expr) bool {
	firstPart := map[int]int{} // by cycle
	for i, part := range parts {
		for _, h := range t.holdersIn(part) {
			cycle, growing := t.growing[h]
			if first, seen := firstPart[cycle]; growing && seen && first != i {
				return true
			} else if growing && !seen {
				firstPart[cycle] = i
			}
		}
	}
	return false
}
