package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Beyond this many errors, more are no help.
const maxErrors = 50

// Severity says whether a diagnostic stops the build.
type Severity string

const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one thing that is wrong with a script.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Hint     string // what to do about it
	Fix      *Edit  // the same as a change to the script, if it is a plain one
	Notes    []Note
}

// A Note points at another place that bears on a diagnostic.
type Note struct {
	Span    Span
	Message string
}

// Hintf sets the hint, in place of any earlier one and its fix.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint, d.Fix = fmt.Sprintf(format, args...), nil
	return d
}

// Note adds a note.
func (d *Diagnostic) Note(span Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{span, fmt.Sprintf(format, args...)})
	return d
}

// Suggest offers the candidate closest to a misspelt name, if any is close.
func (d *Diagnostic) Suggest(name string, candidates []string) *Diagnostic {
	if closest := Closest(name, candidates); closest != "" {
		d.Hintf("did you mean %q?", closest).Replace(name, closest)
	}
	return d
}

// Replace sets the fix, if the old word is in the text that d points at.
func (d *Diagnostic) Replace(old, new string) *Diagnostic {
	if d.Span.File == nil {
		return d
	}
	if i := strings.LastIndex(d.Span.Text(), old); i >= 0 {
		start := int(d.Span.Start) + i
		d.Fix = &Edit{d.Span.File.Span(start, start+len(old)), new}
	}
	return d
}

// Diagnostics are the outcome of compiling a script.
type Diagnostics []*Diagnostic

// HasErrors reports whether any of them stops the build.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}

// A Log collects diagnostics. It keeps one for each place, since a second is
// nearly always a consequence of the first.
type Log struct {
	list     Diagnostics
	taken    map[place]bool
	errors   int
	warnings int
}

type place struct {
	severity Severity
	file     *File
	offset   int32
}

func (d *Diagnostic) place() place { return place{d.Severity, d.Span.File, d.Span.Start} }

// Errorf reports an error, and returns it for a hint or notes to be added.
func (l *Log) Errorf(span Span, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Severity: Error, Span: span, Message: fmt.Sprintf(format, args...)}, &l.errors)
}

// Warnf is Errorf for what does not stop the build.
func (l *Log) Warnf(span Span, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Severity: Warning, Span: span, Message: fmt.Sprintf(format, args...)}, &l.warnings)
}

func (l *Log) add(d *Diagnostic, count *int) *Diagnostic {
	at := d.place()
	if l.taken[at] || *count >= maxErrors {
		return d
	}
	if l.taken == nil {
		l.taken = map[place]bool{}
	}
	l.taken[at] = true
	l.list = append(l.list, d)
	*count++
	return d
}

// Retract takes back the errors that a better message is to replace, and
// reports whether there were any.
func (l *Log) Retract(replaced func(*Diagnostic) bool) bool {
	before := l.errors
	l.list = slices.DeleteFunc(l.list, func(d *Diagnostic) bool {
		if d.Severity != Error || !replaced(d) {
			return false
		}
		delete(l.taken, d.place())
		l.errors--
		return true
	})
	return l.errors < before
}

// Errors returns how many have been logged.
func (l *Log) Errors() int { return l.errors }

// HasErrors reports whether an error has been logged.
func (l *Log) HasErrors() bool { return l.errors > 0 }

// Full reports whether further errors would be dropped.
func (l *Log) Full() bool { return l.errors >= maxErrors }

// Diagnostics returns what was logged, by file and then by position.
func (l *Log) Diagnostics() Diagnostics {
	rank := map[*File]int{}
	for i, d := range slices.Backward(l.list) {
		rank[d.Span.File] = i
	}
	sorted := slices.DeleteFunc(slices.Clone(l.list), l.fold)
	slices.SortStableFunc(sorted, func(a, b *Diagnostic) int {
		return cmp.Or(rank[a.Span.File]-rank[b.Span.File], int(a.Span.Start-b.Span.Start))
	})
	if l.Full() {
		sorted = append(sorted, &Diagnostic{Severity: Error, Message: fmt.Sprintf("stopped after %d errors", maxErrors)})
	}
	return sorted
}

// fold hands a warning's hint to the error at the same place, if there is one,
// for the two are one mistake.
func (l *Log) fold(warning *Diagnostic) bool {
	at := place{Error, warning.Span.File, warning.Span.Start}
	if warning.Severity != Warning || !l.taken[at] {
		return false
	}
	d := l.list[slices.IndexFunc(l.list, func(d *Diagnostic) bool { return d.place() == at })]
	d.Hint = cmp.Or(d.Hint, warning.Hint)
	return true
}
