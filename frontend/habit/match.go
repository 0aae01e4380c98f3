package habit

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// A form is a piece of another language's syntax.
type form struct {
	// pattern is a regular expression, tried where a token starts. A space in it
	// is any gap within a line, a class stays within the line, and a word in
	// capitals is one of the shorthands. With ^ the token must start a statement.
	// Every named group is a part for the templates, and these mean more:
	//
	//	at    where the message points, if not at the whole
	//	word  is like at, but must be a name here, and not a keyword
	//	then  has to follow, but may hold another mistake
	pattern string
	message string
	fix     fix
	role    Role
}

// A Role says what a parser is to do about a Match.
type Role uint8

const (
	Mistake Role = iota // report it
	Whole               // report it, and nothing in the rest of its statement
	Detail              // report it, unless something before it on its line was
	Symptom             // report it only in place of an error inside it, since it may be right
	Comment             // report it, and read it as a comment
	String              // report it, and read it as a string
)

var shorthands = strings.NewReplacer(
	" ", `[ \t]*`,
	"[^", `[^\n`,
	"NAME", `[A-Za-z_]\w*`,
	"PLACE", `[A-Za-z_]\w*(?:\[[^\n\]]*\]|\.\w+)*`,
	"PARENS", `\((?:[^\n()]|\((?:[^\n()]|\([^\n()]*\))*\))*\)`,
	"TYPE", `(?:(?:unsigned|signed|long|short)[ \t]+)*(?:`+typeWords+`)\b(?:[ \t]*(?:\*+|\[\]))?`,
	"END", `[ \t]*(?://.*|/\*.*|#.*)?$`,
)

type compiled struct {
	*form
	*regexp.Regexp
}

// compile leaves the work to the first script that needs it.
func compile(tables ...[]form) func() []compiled {
	return sync.OnceValue(func() (list []compiled) {
		for _, table := range tables {
			for i, f := range table {
				pattern := shorthands.Replace(strings.TrimPrefix(f.pattern, "^"))
				list = append(list, compiled{&table[i], regexp.MustCompile(`(?m)\A(?:` + pattern + `)`)})
			}
		}
		return list
	})
}

var (
	lexemeForms  = compile(lexemes)
	grammarForms = compile(declarations, control, operators, calls)
)

// A Match is a habit found in a script.
type Match struct {
	Span    source.Span // all that it accounts for
	At      source.Span
	Message string
	Hint    string
	Fix     *source.Edit // nil unless the hint is a plain replacement
	Role    Role
}

// Report logs the match as an error.
func (m *Match) Report(log *source.Log) { m.reword(log.Errorf(m.At, "")) }

func (m *Match) reword(d *source.Diagnostic) {
	d.Span, d.Message, d.Hint, d.Fix = m.At, m.Message, m.Hint, m.Fix
}

// A Start is a token at which a habit may begin.
type Start struct {
	Span      source.Span
	Name      bool // it is one
	Statement bool // it may be the first of one
}

// A form of the grammar shows within this many bytes.
const reach = 200

// Grammar returns the habit that starts at a token, or nil.
func (l Language) Grammar(start Start) *Match {
	text := start.Span.File.Text[start.Span.Start:]
	return l.find(grammarForms(), start, text[:min(len(text), reach)])
}

// Lexeme returns the foreign comment, string or directive that starts at a place, or nil.
func (l Language) Lexeme(at source.Span) *Match {
	return l.find(lexemeForms(), Start{Span: at}, at.File.Text[at.Start:])
}

func (l Language) find(forms []compiled, start Start, text string) *Match {
	for _, f := range forms {
		if f.fix.in(l) == "" || f.pattern[0] == '^' && !start.Statement || f.SubexpIndex("word") >= 0 && !start.Name {
			continue
		}
		if offsets := f.FindStringSubmatchIndex(text); offsets != nil && !l.hasWord(f, text, offsets) {
			return l.describe(f, start.Span, offsets)
		}
	}
	return nil
}

// hasWord reports whether a match takes for foreign a word that the language has, but does not reserve.
func (l Language) hasWord(f compiled, text string, offsets []int) bool {
	i := f.SubexpIndex("word")
	if l != Imagen2 || i < 0 || offsets[2*i] < 0 {
		return false
	}
	word := strings.TrimRight(text[offsets[2*i]:offsets[2*i+1]], "[] \t")
	return word == "real" || word == "image"
}

func (l Language) describe(f compiled, start source.Span, offsets []int) *Match {
	group := func(i int) source.Span {
		return start.File.Span(int(start.Start)+offsets[2*i], int(start.Start)+offsets[2*i+1])
	}
	m, parts := &Match{Span: group(0), At: group(0), Role: f.role}, map[string]string{}
	for i, name := range f.SubexpNames() {
		if name == "" || offsets[2*i] < 0 {
			continue
		}
		switch parts[name] = group(i).Text(); name {
		case "at", "word":
			m.At = group(i)
		case "then":
			m.Span.End = group(i).Start
		}
	}
	parts["at"] = m.At.Text()
	parts["type"] = l.Type(parts["type"])
	parts["call"] = cmp.Or(l.call(parts["f"], parts["x"]), l.expand(anyCall.in(l), nil))
	m.Message = l.expand(f.message, parts)
	m.Hint, m.Fix = l.advise(f.fix.in(l), parts, m.At)
	if m.Fix != nil && strings.HasSuffix(m.At.Text(), "*") {
		m.Fix.Text += " " // the star of char *s is all that parts the type from the name
	}
	return m
}
