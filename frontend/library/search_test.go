package library_test

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/frontend/library"
)

func search(query string) string {
	found, onlyMentioned := library.Search(query)
	var names []string
	if onlyMentioned {
		names = append(names, "mentioned:")
	}
	for _, e := range found {
		names = append(names, e.Name)
	}
	return strings.Join(names, " ")
}

func TestSearch(t *testing.T) {
	for query, want := range map[string]string{
		"composite": "Paste",
		"fit":       "Thumbnail Cover",
		"extent":    "Pad",
		"-Negate":   "Invert",
		"modulate":  "Brightness Saturation",
		"flop":      "FlipH",

		// A name stands alone, and its parts are words.
		"round":     "Round",
		"draw text": "DrawText",
		"ellipse":   "FillEllipse DrawEllipse",

		// More words narrow the search, unless they name different jobs.
		"mirror an image":  "FlipH FlipV",
		"mirror vertical":  "FlipV",
		"watermark corner": "Paste DrawText",
		"gaussian_blur":    "Blur",
		"negate flop":      "Invert FlipH",

		"lanczos": "mentioned: Resize",

		// No routine does these.
		"median": "", "motion blur": "", "sepia": "", "the": "", "": "", "\xff": "",
	} {
		if got := search(query); got != want {
			t.Errorf("%q finds %q, want %q", query, got, want)
		}
	}
}

// A word is lost if it is another routine's name, or is not written as Search reads it.
func TestEveryWordFindsItsRoutine(t *testing.T) {
	for _, e := range library.Entries() {
		for _, word := range strings.Fields(e.Name + " " + e.Words) {
			if got := search(word); !strings.Contains(" "+got+" ", " "+e.Name+" ") {
				t.Errorf("%q finds %q, and not %s", word, got, e.Name)
			}
		}
	}
}
