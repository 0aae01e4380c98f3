package editors

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A script is a text that the scanner accepts.
type script struct {
	Language string `json:"language"`
	Text     string `json:"text"`
	name     string
	lexemes  *scan.Syntax
	tokens   []scan.Token
}

type corpus []script

// add takes a file, unless it is no script or has a lexical error.
func (c *corpus) add(name string, data []byte) bool {
	language, err := frontend.Pick(name, "")
	if err != nil {
		return false
	}
	file, log := source.NewFile(name, data), new(source.Log)
	tokens, lexemes := language.Scan(file, log)
	if !log.HasErrors() {
		*c = append(*c, script{language.Name, file.Text, name, lexemes, tokens})
	}
	return !log.HasErrors()
}

func (c *corpus) addExamples(t *testing.T) {
	for _, path := range glob(t, "../*.*") {
		if !c.add(path, read(t, path)) {
			t.Errorf("%s does not scan", path)
		}
	}
}

func (c *corpus) addGolden(t *testing.T) {
	for _, path := range glob(t, "../../golden/*/*.txtar") {
		for _, file := range txtar.Parse(read(t, path)).Files {
			c.add(path+"/"+file.Name, file.Data)
		}
	}
}

// addRandom adds jumbles of lexemes, which meet in ways that no one writes.
func (c *corpus) addRandom(language *frontend.Language) {
	pieces := slices.Concat(language.Lexemes.Keywords, language.Lexemes.Punctuation, strings.Fields(
		`x e _ A É IF 0 12 0x1F 1.5 2. 1e-3 " " "" "a" 'b' "'" '"' "é😀" "\"" "\\" "\" "//" // /* */ /**/`))
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 5000 {
		text := ""
		for range 1 + random.IntN(6) {
			piece := pieces[random.IntN(len(pieces))]
			if language.Lexemes.Capitals && random.IntN(4) == 0 {
				piece = string(slices.Insert([]rune(piece), 1, 'Q'))
			}
			text += piece + []string{"", "", " ", " ", "\n"}[random.IntN(5)]
		}
		c.add(fmt.Sprint("random", i, language.Extension), []byte(text))
	}
}

func glob(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if err != nil || paths == nil {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}
