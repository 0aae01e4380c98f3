package editors

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend"
)

type contribution struct {
	ID, Language, Configuration, Path string
	Extensions                        []string
}

// A manifest is the extension's package.json.
type manifest struct {
	Contributes struct{ Languages, Grammars []contribution }
}

func readManifest(t *testing.T, dir string) (m manifest) {
	must(t, json.Unmarshal(read(t, filepath.Join(dir, "package.json")), &m))
	for _, c := range slices.Concat(m.Contributes.Languages, m.Contributes.Grammars) {
		if path := filepath.Join(dir, c.Configuration+c.Path); !json.Valid(read(t, path)) {
			t.Errorf("%s is not JSON", path)
		}
	}
	return m
}

// withExtensions returns the languages, without the dialects.
func withExtensions() []*frontend.Language {
	return slices.DeleteFunc(slices.Clone(frontend.Languages), func(l *frontend.Language) bool { return l.Extension == "" })
}

func TestEverySetUpKnowsEveryLanguage(t *testing.T) {
	vscode := readManifest(t, "vscode").Contributes
	for _, l := range withExtensions() {
		if !slices.ContainsFunc(vscode.Languages, func(c contribution) bool { return c.ID == l.Name && slices.Contains(c.Extensions, l.Extension) }) ||
			!slices.ContainsFunc(vscode.Grammars, func(c contribution) bool { return c.Language == l.Name }) {
			t.Errorf("the extension lacks %s", l.Name)
		}
		for path, format := range map[string]string{
			"neovim/imagen2go.lua": `%[2]s = '%[1]s'`,
			"helix/languages.toml": `name = "%s"\s+scope = \S+\s+file-types = \["%s"\]`,
		} {
			if !regexp.MustCompile(fmt.Sprintf(format, l.Name, l.Extension[1:])).Match(read(t, path)) {
				t.Errorf("%s lacks %s", path, l.Name)
			}
		}
	}
}

func TestGrammarsListTheKeywords(t *testing.T) {
	for _, l := range withExtensions() {
		grammar := strings.NewReplacer(`\\p{Lu}*`, "", `\\b`, "|").Replace(string(read(t, "vscode/syntaxes/"+l.Name+".json")))
		for _, word := range l.Lexemes.Keywords {
			if !regexp.MustCompile(`[:|]` + word + `[|)]`).MatchString(grammar) {
				t.Errorf("the grammar of %s lacks %q", l.Name, word)
			}
		}
	}
}
