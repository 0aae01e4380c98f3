package imagen

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Which ints hold images
//
// Imagen keeps an image in an int, but the generated Go needs a pointer for
// the one and an int32 for the other. Every int in the script (a variable, a
// parameter, a result, an expression) therefore gets a slot. Wherever a value
// flows from one to another, or two are compared, their slots are merged, with
// union-find. Arithmetic, the literals other than 0 and the library's
// signatures make slots that are already decided. Merging a number with an
// image is the error, and each side remembers the use that decided it, so that
// the message can show both. What is undecided at the end is a number.
//
// A real or an image of Imagen 2.0 has a slot that is decided from the start. The
// elements of a list share one slot, so a list of ints can hold images too.

// A slot is a set of ints that all hold numbers, or all hold images.
type slot struct {
	parent *slot
	holds  ir.Type // Int, Image, Invalid after a conflict, or nil while undecided
	at     source.Span
	why    string // what happens at that place to decide it

	elements *slot // is all that is set, if this stands for a list
}

// listOf returns the slot of a list, given that of its elements. Either may be nil.
func listOf(elements *slot) *slot {
	if elements == nil {
		return nil
	}
	return &slot{elements: elements}
}

// element undoes listOf. It returns nil for what is no list.
func (s *slot) element() *slot {
	if s == nil {
		return nil
	}
	return s.elements
}

func decided(holds ir.Type, at source.Span, why string) *slot {
	return &slot{holds: holds, at: at, why: why}
}

func (s *slot) root() *slot {
	for s.parent != nil {
		if s.parent.parent != nil {
			s.parent = s.parent.parent
		}
		s = s.parent
	}
	return s
}

// typ returns the type that the slot has come to.
func (s *slot) typ() ir.Type {
	if holds := s.root().holds; holds != nil {
		return holds
	}
	return ir.Int
}

// flow records that the value of e, whose slot is have, goes where want is.
// A nil slot is not an int at all, which the checker reports.
func (r *resolver) flow(e syntax.Expr, have, want *slot) {
	noun := noun
	if have.element() != nil || want.element() != nil {
		have, want, noun = have.element(), want.element(), listNoun
	}
	if have == nil || want == nil {
		return
	}
	have, want = have.root(), want.root()
	switch {
	case have == want:
	case have.holds == nil || want.holds == ir.Invalid:
		have.parent = want
	case want.holds == nil || have.holds == ir.Invalid:
		want.parent = have
	case have.holds != want.holds:
		r.conflict(syntax.Unparen(e), have, want, noun)
	}
}

func (r *resolver) conflict(e syntax.Expr, have, want *slot, noun func(ir.Type) string) {
	subject := "this"
	if n, ok := e.(*syntax.Name); ok {
		subject = fmt.Sprintf("%q", n.Text)
	}
	d := r.log.Errorf(e.Extent(), "%s is %s, but %s is needed here", subject, noun(have.holds), noun(want.holds))
	if have.at != e.Extent() {
		d.Note(have.at, "it is %s because %s", noun(have.holds), have.why)
	}
	if want.at != e.Extent() {
		d.Note(want.at, "%s is needed because %s", noun(want.holds), want.why)
	}
	have.holds, want.holds = ir.Invalid, ir.Invalid
}

func noun(holds ir.Type) string {
	if holds == ir.Image {
		return "an image"
	}
	return "a number"
}

func listNoun(holds ir.Type) string {
	if holds == ir.Image {
		return "a list of images"
	}
	return "a list of numbers"
}
