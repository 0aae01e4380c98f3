package fotoscript

import (
	"fmt"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestSymbolsSurviveErrors(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `param size 800
		foreach {
			set first foto
			set sizeX 1 +
			set logo (thumbnail sizeY size)
		}
		thumbnial first.width size
		set min (min size "two")
		set title "n" + size`)).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		size number: 1 5 5 7 8 9
		first image: 3 7
		logo image data: 5
		min -: 8
		title string: 9`)
	fronttest.Want(t, fronttest.Visible(info, "foreach"), "size")
	fronttest.Want(t, fronttest.Visible(info, "thumbnial"), "first logo size")
}

func TestTheLanguagesOwnNamesAreBound(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `set foto.name stem
		paste data data.width (length name)
		save foto`)).Info()
	var lines []string
	info.Tree.Walk(func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			s := info.Uses[name]
			var params []string
			for _, p := range s.Params {
				params = append(params, p.Name)
			}
			lines = append(lines, fmt.Sprintf("%s%s%s%s %s", s.Owner, s.Op, s.Name, params, s.Type))
		}
		return true
	})
	fronttest.Want(t, strings.Join(lines, "\n"), `
		set[target value]
		foto[] image
		image.name[] string
		image.stem[] string
		paste[src x y percent mode]
		image.data[] image data
		image.data[] image data
		image data.width[] number
		length[s] number
		image.name[] string
		save[image path quality options]
		foto[] image`)
	for _, s := range append(info.Members, universe().Symbols...) {
		if s.Doc == "" {
			t.Errorf("%s has no documentation", s.Name)
		}
	}
}

func TestASyntaxErrorHidesNoOtherError(t *testing.T) {
	for name, script := range map[string]string{
		"a broken statement": `
			print a          ### has not been set
			set a 1 +        ### expected a value
			print a a.wide
			print "a" - 1    ### needs a number
			break            ### not inside a loop`,
		"an unknown command": `
			let size 800     ### FotoScript has no "let"
			count 0          ### unknown command
			whiel size > 1 { ### unknown command
			}
			print size count
			print other      ### has not been set`,
		"an open brace": `
			if {             ### never closed
			param size 8
			set size "big"   ### holds a number`,
		"a stray brace": `
			while
				{ print 1 } }  ### closes nothing
				break
			open 1           ### must be a string`,
	} {
		t.Run(name, func(t *testing.T) {
			fronttest.Errors(t, Parse, func(tree *syntax.Tree, log *source.Log) { Check(tree, log) }, script)
		})
	}
}
