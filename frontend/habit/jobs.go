package habit

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// suggestByJob names the routines that do what another tool calls name. It
// offers no fix, since their arguments are not that tool's.
func (l Language) suggestByJob(d *source.Diagnostic, name string) {
	if !l.isCalled(d.Span) {
		return
	}
	found, onlyMentioned := library.Search(name)
	var names []string
	for _, e := range found {
		if spelt := l.dialect().Spell(e); l.dialect().Find(spelt) != nil {
			names = append(names, spelt)
		}
	}
	// A guess at the spelling stands, unless it is a routine for another job, as Red is for read.
	misled := d.Fix != nil && l.dialect().Find(d.Fix.Text) != nil && !slices.Contains(names, d.Fix.Text)
	if names != nil && !onlyMentioned && (d.Hint == "" || misled) {
		d.Hintf("try %s; see `imagen2go doc %s`", strings.Join(names, " or "), name)
	}
}

// isCalled reports whether a name stands where a function or a command does.
func (l Language) isCalled(name source.Span) bool {
	text := name.File.Text
	if !l.dialect().Commands {
		return strings.HasPrefix(strings.TrimLeft(text[name.End:], " \t"), "(")
	}
	before := strings.TrimRight(text[:name.Start], " \t")
	return before == "" || strings.ContainsAny(before[len(before)-1:], "\n{(")
}
