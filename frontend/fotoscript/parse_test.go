package fotoscript

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestParse(t *testing.T) {
	fronttest.Trees(t, Parse, [][2]string{
		{"set mySize 1 + 2 * 3", "(Command set myize (+ 1 (* 2 3)))"},
		{"set logo.width 8\nset width .5", "(Command set (. logo width) 8)\n(Command set width 0.5)"},
		{`param out "web"`, `(Command param out "web")`},
		{"print a -1 a - 1 a-1 (a -1)", "(Command print a (- 1) (- a 1) (- a 1) (Paren (- a 1)))"},
		{"print 1.05 a.b .b ..5 1.5.25 -foto.width", "(Command print 1.05 (. a b) (. b) (. 0.5) (. 1.5 25) (- (. foto width)))"},
		{"print (min -1 2)", "(Command print (Paren (Command min (- 1) 2)))"},
		{"set min 1\nprint (min -1) (min min 2)", "(Command set min 1)\n(Command print (Paren (- min 1)) (Paren (Command min min 2)))"},
		{"foreach width > 1 { save foto } else if { break }", "(Foreach (If (> width 1) (Block (Command save foto)) (If _ (Block break))))"},
		{"while { }", "(Loop _ _ _ (Block))"},

		// These are wrong, but not in their grammar.
		{"let size 800\nopen\nset a 1 2\nbreak", "(Command let size 800)\n(Command open)\n(Command set a 1 2)\nbreak"},

		{"set a b +\nprint a", "(Bad a b)\n(Command print a)"},
		{"while { print a; }", "(Loop _ _ _ (Block (Bad print a)))"},
		{"forech\n{ }", "(Bad forech)"},
		{"}\nprint", "(Bad)\n(Command print)"},
	})
}

func TestSpansCoverWhatIsWritten(t *testing.T) {
	tree, _ := fronttest.Parse(t, Parse, "set mySize (1 . 05 + .5)  BIG\nforeach { } else if a.07 { }")
	var texts []string
	tree.Walk(func(n syntax.Node) bool {
		texts = append(texts, n.Extent().Text())
		return true
	})
	fronttest.Want(t, strings.Join(texts, "|"), "set mySize (1 . 05 + .5)|set mySize (1 . 05 + .5)|set|mySize|(1 . 05 + .5)|1 . 05 + .5|1 . 05|.5|"+
		"foreach { } else if a.07 { }|foreach { } else if a.07 { }|{ }|if a.07 { }|a.07|a|07|{ }")
}

func TestAnEscapedQuoteGetsAHint(t *testing.T) {
	for script, want := range map[string]string{
		`print "a \"b\" c"`: "in single quotes", `print "5\" disk"`: "in single quotes",
		`print 'it\'s'`: "in double quotes", `print "a`: "end it with",
	} {
		_, log := fronttest.Parse(t, Parse, script)
		if got := log.Diagnostics()[0].Hint; !strings.Contains(got, want) {
			t.Errorf("%s has the hint %q, want %q", script, got, want)
		}
	}
}
