package syntax_test

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/imagen"
	"github.com/imagen2go/imagen2go/frontend/source"
)

func TestIndexOrdersPlacesAcrossIncludes(t *testing.T) {
	tree, _ := fronttest.Parse(t, imagen.Parse, `int before; #include "part" int  after; // last`, "part", "int inside; // tail")
	script, part := tree.File, tree.Directives[0].Included
	for _, c := range []struct {
		file *source.File
		text string
		want int
	}{
		{script, "before", 1},
		{script, "fore", 1},
		{script, "; #", 2},
		{part, "inside", 7},
		{part, "tail", 9},
		{script, "  after", 11},
		{script, "last", 13},
		{source.NewFile("other", []byte("int")), "int", -1},
	} {
		offset := strings.Index(c.file.Text, c.text)
		if got := tree.Index(c.file.Span(offset, offset)); got != c.want {
			t.Errorf("%q is at token %d, want %d", c.text, got, c.want)
		}
	}
}
