// Package faulttest helps to test code that raises faults.
package faulttest

import (
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// Want checks that f raises a fault whose message contains text.
func Want(t testing.TB, text string, f func()) {
	t.Helper()
	if caught := fault.Catch(f); caught == nil || !strings.Contains(caught.Error(), text) {
		t.Errorf("got the fault %v, want %q", caught, text)
	}
}
