package library

import (
	"regexp"
	"slices"
	"strings"
)

var (
	wordInText = regexp.MustCompile(`[\pL\d]+`)
	wordInName = regexp.MustCompile(`[A-Z]+[a-z\d]*`)
	// These would tell nothing apart, as in "flip an image".
	fillers = strings.Fields("a an and the to of image picture photo")
)

// Search returns the routines that a query describes best. A routine's name
// finds that routine alone. Otherwise the parts of names and the Words count,
// and then the documentation: onlyMentioned says that nothing else matched.
func Search(query string) (found []*Entry, onlyMentioned bool) {
	terms := wordsOf(query)
	if e, ok := Lookup(strings.Join(terms, "")); ok {
		return []*Entry{e}, false
	}
	if joined, known := withAll([]string{strings.Join(terms, "")}); known > 0 {
		return joined, false // as for auto-orient
	}
	terms = slices.DeleteFunc(terms, func(term string) bool { return slices.Contains(fillers, term) })
	if len(terms) == 0 {
		return nil, false
	}
	if found, known := withAll(terms); found != nil {
		return found, known == 0
	}
	// No one routine does it all, so each term may be a job of its own.
	for _, term := range terms {
		some, known := withAll([]string{term})
		if known == 0 {
			return nil, false
		}
		for _, e := range some {
			if !slices.Contains(found, e) {
				found = append(found, e)
			}
		}
	}
	return found, false
}

// withAll returns, of the routines that match every term, those that go by the
// most terms, and how many that is.
func withAll(terms []string) (found []*Entry, most int) {
	for _, e := range Entries() {
		others := slices.DeleteFunc(slices.Clone(terms), e.goesBy)
		known := len(terms) - len(others)
		if known < most || len(slices.DeleteFunc(others, e.mentions)) > 0 {
			continue
		}
		if known > most {
			found, most = nil, known
		}
		found = append(found, e)
	}
	return found, most
}

func (e *Entry) goesBy(term string) bool {
	parts := wordInName.ReplaceAllString(e.Name, " $0 ")
	return slices.Contains(wordsOf(e.Name+parts+e.Words), term)
}

func (e *Entry) mentions(term string) bool { return slices.Contains(wordsOf(e.Doc), term) }

func wordsOf(text string) []string { return wordInText.FindAllString(strings.ToLower(text), -1) }
