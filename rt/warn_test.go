package rt

import (
	"fmt"
	"strings"
	"testing"
)

func TestWarningsAreGivenOnceAndBounded(t *testing.T) {
	var out strings.Builder
	env := NewEnv(nil, nil)
	env.WarnTo(&out)
	for i := range 3 * maxWarnings {
		env.Warn(fmt.Sprint(i / 2))
	}
	got := out.String()
	if !strings.HasPrefix(got, "warning: 0\nwarning: 1\n") || !strings.HasSuffix(got, "not shown\n") || strings.Count(got, "\n") != maxWarnings+1 {
		t.Errorf("got %q", got)
	}
}
