package parse

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

func TestReviewRewordsOnlyTheCheckersErrors(t *testing.T) {
	const script = "let early\nlet right\nimport os\nprint typo\n"
	file, log := source.NewFile("script", []byte(script)), new(source.Log)
	tree := New(scan.Scan(file, &scan.Syntax{Language: habit.FotoScript}, log), log).Finish(nil)
	complain := func(word string) {
		at := strings.Index(script, word)
		log.Errorf(file.Span(at, at+len(word)), "unknown %s", word)
	}
	complain("early")
	done := Review(tree, habit.FotoScript, log)
	complain("typo")
	complain("import")
	complain("os")
	done()

	var got []string
	for _, d := range log.Diagnostics() {
		got = append(got, fmt.Sprint(d.Span.Line(), " ", d.Message))
	}
	if want := []string{"1 unknown early", `3 FotoScript has no "import"`, "4 unknown typo"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
