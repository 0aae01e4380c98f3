package loops

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Explain says what became of each loop.
func (r *Result) Explain() string {
	var text strings.Builder
	for _, n := range r.Notes {
		if n.Span.File == nil {
			continue
		}
		fmt.Fprintf(&text, "%s:%d: this loop %s\n", n.Span.File.Path, n.Span.Line(), n.Verdict)
		for _, detail := range n.Details {
			fmt.Fprintf(&text, "    %s\n", detail)
		}
	}
	return text.String()
}

// A Note says what became of a loop.
type Note struct {
	Span    source.Span // nowhere for a loop that the script does not spell out
	Verdict string      // it follows "this loop"
	Details []string
}

// addNotes gives each loop in a block its note. The front end has decided on
// the loops that it made into closures, and the optimiser stays out of those.
func (r *Result) addNotes(b *ir.Block, verdict string) {
	ir.WalkStmt(b, func(s ir.Stmt) {
		if l, ok := s.(*ir.Loop); ok {
			r.Notes = append(r.Notes, &Note{Span: l.Span, Verdict: verdict})
		}
		ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
			if c, ok := e.(*ir.Closure); ok {
				r.Notes = append(r.Notes, &Note{c.Span(), c.Verdict, c.Details})
				r.addNotes(c.Body, fmt.Sprintf("runs in order, inside the loop on line %d", c.Span().Line()))
			}
		})
	})
}

// An obstacle is why a loop has to stay as it is.
type obstacle struct {
	at  source.Span
	why string
}

func blocked(at source.Span, format string, args ...any) *obstacle {
	return &obstacle{at, fmt.Sprintf(format, args...)}
}

func (o *obstacle) describe(loop source.Span) string { return lineOf(o.at, loop) + " " + o.why }

// lineOf names a line, and its file if that is not the one already spoken of.
func lineOf(at, known source.Span) string {
	if at.File != nil && at.File != known.File {
		return fmt.Sprintf("line %d of %s", at.Line(), at.File.Path)
	}
	return fmt.Sprintf("line %d", at.Line())
}

// note returns the note of a loop. A front end may make loops of its own,
// which nobody asks about.
func (o *optimiser) note(l *ir.Loop) *Note {
	if o.notes[l.Span] == nil {
		o.notes[l.Span] = new(Note)
	}
	return o.notes[l.Span]
}

func (n *Note) add(format string, args ...any) {
	if detail := fmt.Sprintf(format, args...); !slices.Contains(n.Details, detail) {
		n.Details = append(n.Details, detail)
	}
}
