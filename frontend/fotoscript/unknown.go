package fotoscript

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
	"github.com/imagen2go/imagen2go/rt/option"
)

// The complaints about a name that stands for nothing.

func unknownCommand(log *source.Log, name *syntax.Name) *source.Diagnostic {
	if Dialect.Lacks(name.Text) != nil {
		return needsLists(log, name)
	}
	d := log.Errorf(name.Span, "unknown command %s", name)
	suggest(d, name, append(universe().Names((*symbols.Symbol).IsCallable), "break", "foreach", "if", "while"))
	return d
}

func needsLists(log *source.Log, name *syntax.Name) *source.Diagnostic {
	return log.Errorf(name.Span, "%s works with lists, which FotoScript does not have", name).
		Hintf("Imagen 2.0, IML and SIGL have them; here, open or the command line gives photos, and foreach visits them")
}

func (c *checker) reportUnset(name *syntax.Name) {
	if c.excused[name.Text] {
		return
	}
	d, e := c.log.Errorf(name.Span, "variable %s has not been set", name), Dialect.Find(name.Text)
	switch _, err := option.ParseColor(name.Text); {
	case e != nil && err == nil:
		needsQuotes(d, "a colour's name", name.Text)
	case e != nil && e.Result != nil:
		d.Hintf("to use the routine's result, put the call in parentheses: (%s)", Dialect.Usage(e))
	default:
		if c.startsPath(name) {
			needsQuotes(d, "a path", name.Span.Text())
		}
		suggest(d, name, c.info.Globals.Names((*symbols.Symbol).IsValue))
	}
}

func needsQuotes(d *source.Diagnostic, what, text string) {
	quoted := fmt.Sprintf("%q", text)
	d.Hintf("%s needs quotes: write %s", what, quoted).Replace(d.Span.Text(), quoted)
}

// startsPath reports whether a name follows open, new or save foto.
func (c *checker) startsPath(name *syntax.Name) bool {
	tokens, i := c.info.Tree.Tokens, c.info.Tree.Index(name.Span)
	before := tokens[i-1]
	return before.Is("open") || before.Is("new") || before.Is("foto") && tokens[i-2].Text == "save"
}

// suggest offers the name that was probably meant. Most often, a capital was.
func suggest(d *source.Diagnostic, name *syntax.Name, candidates []string) {
	if written := name.Span.Text(); written != name.Text {
		d.Hintf("capitals are comments, so %.40q reads as %s", written, name)
	} else {
		d.Suggest(name.Text, candidates)
	}
	habit.FotoScript.Explain(d, name.Span.Text())
}
