package library

import (
	"strings"
	"testing"
)

// Add puts a row in the table until the test ends.
func Add(t *testing.T, e *Entry) {
	byLowerName[strings.ToLower(e.Name)] = e
	t.Cleanup(func() { delete(byLowerName, strings.ToLower(e.Name)) })
}
