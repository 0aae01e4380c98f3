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
	for _, n := range r.notes {
		if n.span.File == nil {
			continue
		}
		fmt.Fprintf(&text, "%s:%d: this loop %s\n", n.span.File.Path, n.span.Line(), n.verdict)
		for _, detail := range n.details {
			fmt.Fprintf(&text, "    %s\n", detail)
		}
	}
	return text.String()
}

// A note says what became of a loop.
type note struct {
	span    source.Span
	verdict string
	details []string
}

// addNotes gives each loop in a block its note. The front end has decided on
// the loops that it made into closures, and the optimiser stays out of those.
func (r *Result) addNotes(b *ir.Block, verdict string) {
	ir.WalkStmt(b, func(s ir.Stmt) {
		if l, ok := s.(*ir.Loop); ok {
			r.notes = append(r.notes, &note{span: l.Span, verdict: verdict})
		}
		ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
			if c, ok := e.(*ir.Closure); ok {
				r.notes = append(r.notes, &note{c.Span(), c.Verdict, c.Details})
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
func (o *optimiser) note(l *ir.Loop) *note {
	if o.notes[l.Span] == nil {
		o.notes[l.Span] = new(note)
	}
	return o.notes[l.Span]
}

func (n *note) add(format string, args ...any) {
	if detail := fmt.Sprintf(format, args...); !slices.Contains(n.details, detail) {
		n.details = append(n.details, detail)
	}
}
