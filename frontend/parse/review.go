package parse

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

// Tokens that gave an error are searched for the habits of other languages.
// A habit's message then replaces the errors that it accounts for, so that the
// grammar functions need know nothing of other languages, and a script without
// errors is never searched.

// The search is slow, and a file that needs more of it is no script.
const maxSearched = 20_000

// A review is how far that has come.
type review struct {
	next     int // the number of the first token not yet considered
	errors   int // how many the log had at that point
	searched int // tokens in all
	last     *habit.Match
	settled  source.Diagnostics // these have had their review
}

// Review is for a checker, since a habit such as `let x` may fit the grammar. Its
// result searches the line of each error that has been logged in the meantime:
//
//	defer parse.Review(tree, habit.SIGL, log)()
func Review(tree *syntax.Tree, language habit.Language, log *source.Log) (done func()) {
	p := &Parser{Grammar: Grammar{Language: language}, Log: log, tree: tree, tokens: tree.Tokens, review: review{settled: log.Diagnostics()}}
	return func() {
		for _, d := range log.Diagnostics() {
			if i := tree.Index(d.Span); i >= 0 && d.Severity == source.Error && !slices.Contains(p.review.settled, d) {
				p.reviewLine(i)
			}
		}
	}
}

// reviewLine considers the tokens of a line, up to the one that has an error.
func (p *Parser) reviewLine(wrong int) {
	first := wrong
	for first > 0 && first != p.index && !p.tokens[first].NewLine {
		first--
	}
	p.review.next, p.index = first, wrong+1
	p.search(func(_ int, m *habit.Match) bool { return p.retract(m) })
}

// reviewParsed considers the tokens up to Tok, which fit the grammar, and
// reports whether it found a habit.
func (p *Parser) reviewParsed() bool {
	before := p.review.last
	if p.Log.Errors() != p.review.errors {
		p.search(func(_ int, m *habit.Match) bool { return p.retract(m) })
	}
	p.review.next, p.review.errors = p.index, p.Log.Errors()
	return p.review.last != before
}

// reviewSkipped considers a statement that failed at some token, and reports
// whether a habit was the reason.
func (p *Parser) reviewSkipped(failedAt int, reason *source.Diagnostic) (explained bool) {
	p.search(func(i int, m *habit.Match) bool {
		if !p.retract(m) && m.Role == habit.Symptom {
			return false
		}
		if i <= failedAt && !explained {
			explained = true
			p.Log.Retract(func(d *source.Diagnostic) bool { return d == reason })
		}
		return true
	})
	for p.Tok.Kind != scan.End && !p.Tok.NewLine && !p.At("}") && p.accountedFor(p.Tok) {
		p.Next()
	}
	p.review.next, p.review.errors = p.index, p.Log.Errors()
	return explained
}

func (p *Parser) retract(m *habit.Match) bool {
	last := p.review.last
	return p.Log.Retract(func(d *source.Diagnostic) bool {
		return m.Span.Touches(d.Span) && (last == nil || d.Span != last.At) && !slices.Contains(p.review.settled, d)
	})
}

// search reports each habit that accept lets pass.
func (p *Parser) search(accept func(token int, m *habit.Match) bool) {
	for i := p.review.next; i < p.index; i++ {
		if p.accountedFor(p.tokens[i]) {
			continue
		}
		if m := p.habitAt(i); m != nil && accept(i, m) && !repeats(m, p.review.last) {
			m.Report(p.Log)
			if p.review.last = m; m.Role == habit.Whole {
				return
			}
		}
	}
}

func (p *Parser) accountedFor(t scan.Token) bool {
	last := p.review.last
	return last != nil && last.Span.Touches(t.Span) && t.Span.Start < last.Span.End
}

// repeats reports whether m adds nothing to what was said of its line.
func repeats(m, last *habit.Match) bool {
	return last != nil && last.At.File == m.At.File && last.At.Line() == m.At.Line() &&
		(m.Role == habit.Detail || m.Message == last.Message && m.Hint == last.Hint)
}

func (p *Parser) habitAt(i int) *habit.Match {
	if p.review.searched++; p.review.searched > maxSearched {
		return nil
	}
	t, before := p.tokens[i], p.tokens[max(i-1, 0)]
	starts := t.NewLine || before.Is(";") || before.Is("{") || before.Is("}") || before.Is(")") || before.Is("else") ||
		before.Is("(") && p.tokens[max(i-2, 0)].Text == "for" || i == p.head
	return p.LanguageOf(t).Grammar(habit.Start{Span: t.Span, Name: t.Kind == scan.Name, Statement: starts})
}
