package loops

import (
	"fmt"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Dependences between elements
//
// A list is treated as an image of one row, with two additions. One that an
// iteration makes is its own, since no list holds lists and no variable carries
// it to the next. And a list of integers that is only added to is a histogram:
// sums that wrap come out the same in any order, so each core can count in a copy.

// An elementAccess is a place where a loop touches a list.
type elementAccess struct {
	list  *ir.Var // unchanged by the loop; nil if it could be any list of the type
	typ   ir.Type
	index *interval // nil for anywhere
	use   use
	at    source.Span
}

type use uint8

const (
	reading use = iota
	adding
	storing
	rearranging // Append and Sort
)

// ownList is the symbolic value of every list that the iteration has made.
var ownList = exactly(unknown(theCounter + "new"))

// elements records what a routine does with the lists among its arguments.
func (t *tracer) elements(call *ir.Invoke, args []*interval) {
	switch call.Routine.Intrinsic {
	case ir.Length: // only Append changes it, which no shared list may meet
	case ir.GetElement:
		t.touch(call, 0, args[0], args[1], reading)
	case ir.SetElement:
		t.touch(call, 0, args[0], args[1], storing)
	case ir.Append, ir.Sort:
		t.touch(call, 0, args[0], nil, rearranging)
	default:
		for i, arg := range call.Args {
			if i == 0 && call.Routine.Effects.Has(ir.WritesElements) {
				t.touch(call, i, args[i], nil, storing)
			} else if ir.IsList(arg.Type()) {
				t.touch(call, i, args[i], nil, reading)
			}
		}
	}
}

// touch records a use of the list that is a call's argument number i.
func (t *tracer) touch(call *ir.Invoke, i int, list, index *interval, how use) {
	if list == ownList {
		return
	}
	a := elementAccess{t.holder(list), call.Args[i].Type(), index, how, call.Span()}
	if key := fmt.Sprintf("%p %#v %v %v", a.list, a.typ, a.index, a.use); !t.recorded[key] {
		t.recorded[key], t.touched = true, append(t.touched, a)
		t.budget -= len(t.touched) / 8
	}
}

// checkElements returns the lists that are histograms, and those that must differ.
func checkElements(accesses []elementAccess, step linear) (histograms []*ir.Var, distinct []pair, _ *obstacle) {
	for _, w := range accesses {
		switch {
		case w.use == reading:
		case w.use == rearranging:
			return nil, nil, blocked(w.at, "appends to or sorts a list that other iterations may use")
		case w.list == nil:
			return nil, nil, blocked(w.at, "writes to a list that may not be the same one in each iteration")
		case !slices.Contains(histograms, w.list) && isHistogram(w, accesses, step):
			histograms = append(histograms, w.list)
		}
	}
	// If a list is no histogram, the reason is some other use than adding.
	byBlame := slices.Concat(slices.DeleteFunc(slices.Clone(accesses), func(a elementAccess) bool { return a.use == adding }), accesses)
	for _, w := range accesses {
		if w.use == reading {
			continue
		}
		counts := slices.Contains(histograms, w.list)
		if w.use == storing && !apart(w.index, w.index, step) {
			return nil, nil, blocked(w.at, "writes an element that another iteration may write too")
		}
		for _, other := range byBlame {
			switch otherCounts := slices.Contains(histograms, other.list); {
			case other.typ != w.typ, counts && otherCounts:
			case !counts && !otherCounts && apart(w.index, other.index, step):
			case other.list != nil && other.list != w.list:
				distinct = withPair(distinct, w.list, other.list)
			default:
				verb := map[bool]string{false: "writes", true: "reads"}[other.use == reading]
				return nil, nil, blocked(other.at, "%s an element that another iteration may write, on %s", verb, lineOf(w.at, other.at))
			}
		}
	}
	return histograms, distinct, nil
}

// isHistogram reports whether w's list is only added to, at places where iterations may meet.
func isHistogram(w elementAccess, accesses []elementAccess, step linear) bool {
	meets := false
	for _, other := range accesses {
		if other.list == w.list {
			if other.use != adding {
				return false
			}
			meets = meets || !apart(w.index, other.index, step)
		}
	}
	return meets
}
