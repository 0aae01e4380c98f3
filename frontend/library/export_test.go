package library

// Novel is a row for tests to fill in. It is there from the start, because each
// language lists the routines only once.
var Novel = &Entry{Name: "Novel"}

func init() {
	groups = append(groups, group{"Tests", []*Entry{Novel}})
	byLowerName["novel"] = Novel
}
