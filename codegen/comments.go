package codegen

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// commented puts a statement's comments around its lines. The comment that
// stood beside it goes beside the last.
func commented(comments source.Comments, lines ...*jen.Statement) []jen.Code {
	code := remarks(comments.Above)
	if comments.Gap {
		code = append(code, jen.Line())
	}
	if comments.Beside != "" {
		lines[len(lines)-1].Comment(commentText(comments.Beside))
	}
	for _, line := range lines {
		code = append(code, line)
	}
	return code
}

// withoutLeadingGap drops the blank line that would open a block.
func withoutLeadingGap(comments source.Comments) source.Comments {
	if len(comments.Above) == 0 {
		comments.Gap = false
		return comments
	}
	comments.Above = slices.Clone(comments.Above)
	comments.Above[0].Gap = false
	return comments
}

func remarks(list []source.Remark) []jen.Code {
	var code []jen.Code
	for _, remark := range list {
		if remark.Gap {
			code = append(code, jen.Line())
		}
		code = append(code, jen.Comment(commentText(remark.Text)))
	}
	return code
}

// commentText makes a Go comment that the tools will take as nothing more.
// The space disarms directives such as //go:embed, all but the old +build.
func commentText(text string) string {
	text = withoutControls(text)
	if strings.HasPrefix(strings.TrimSpace(text), "+build") {
		text = "(" + strings.TrimSpace(text) + ")"
	}
	return strings.TrimSpace("// " + strings.ReplaceAll(text, "//go:", "// go:"))
}

func withoutControls(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) && c != '\t' || c == '\ufeff' {
			return ' '
		}
		return c
	}, text)
}

// directive tells Go that the next line of code is the given line of the script.
func (e *emitter) directive(at source.Span) *jen.Statement {
	if !e.Lines || at.File == nil {
		return jen.Null()
	}
	e.place = place(at)
	return jen.Comment("//line " + e.place)
}

// mark is directive for an operator or a call's parenthesis, which needs one
// only if it comes from another line than what precedes it.
func (e *emitter) mark(at source.Span) *jen.Statement {
	if !e.Lines || at.File == nil || place(at) == e.place {
		return jen.Null()
	}
	e.place = place(at)
	return jen.Comment("/*line " + e.place + "*/")
}

// Go would read a second colon as the start of a column, and "*/" as the end of a mark.
var disarmed = strings.NewReplacer(":", "_", "*/", "_/")

func place(at source.Span) string {
	return fmt.Sprintf("%s:%d", disarmed.Replace(withoutControls(at.File.Name)), at.Line())
}
