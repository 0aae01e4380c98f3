package codegen

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

func render(file *jen.File) ([]byte, error) {
	var out bytes.Buffer
	if err := file.Render(&out); err != nil {
		// jennifer appends the whole unformatted file.
		summary, _, _ := strings.Cut(err.Error(), "\n")
		return nil, fmt.Errorf("the generated Go does not parse: %s", summary)
	}
	return groupImports(out.Bytes()), nil
}

var (
	importLines = regexp.MustCompile(`(?m)^import \(\n((?:\t.*\n)+)\)`)
	hasHost     = regexp.MustCompile(`"[^/"]*\.`)
)

// groupImports sets the standard library apart, as people and goimports do
// and jennifer does not.
func groupImports(code []byte) []byte {
	at := importLines.FindSubmatchIndex(code)
	if at == nil {
		return code
	}
	var standard, others []byte
	for line := range bytes.Lines(code[at[2]:at[3]]) {
		if hasHost.Match(line) {
			others = append(others, line...)
		} else {
			standard = append(standard, line...)
		}
	}
	if standard == nil || others == nil {
		return code
	}
	return slices.Concat(code[:at[2]], standard, []byte("\n"), others, code[at[3]:])
}
