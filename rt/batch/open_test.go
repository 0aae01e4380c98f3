package batch

import (
	"os"
	"testing"
)

func TestFolderPassesOverSidecars(t *testing.T) {
	r := newTrial(t, ".hidden.png", "a.png")
	check(os.WriteFile("._a.png", []byte("\x00\x05\x16\x07"), 0o644))
	r.Open(".")
	if r.log.Len() > 0 || len(r.job.photos) != 2 {
		t.Errorf("opened %d photos and reported %q, want 2 and nothing", len(r.job.photos), r.log.String())
	}
}
