package rt

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

func TestSort(t *testing.T) {
	names := []string{"b10", "B9", "a", "b9"}
	if sorted := Sort(names); &sorted[0] != &names[0] || !slices.Equal(names, []string{"a", "B9", "b9", "b10"}) {
		t.Errorf("got %q", names)
	}
	if reals := Sort([]float64{2, math.NaN(), -1}); !math.IsNaN(reals[0]) || reals[1] != -1 {
		t.Errorf("got %v", reals)
	}
}

func TestAppendStopsAtTheLimit(t *testing.T) {
	list := make([]struct{}, limit.ListLength-1)
	Append(&list, struct{}{})
	if caught := fault.Catch(func() { Append(&list, struct{}{}) }); caught == nil || !strings.Contains(caught.Error(), "limit of 67108864") {
		t.Errorf("got %v", caught)
	}
}

// The name is that of generated code.
type script struct{ list []int32 }

func (s *script) read(i int32) int32 { return s.list[i] }

func TestOnlyAScriptsIndexIsItsFault(t *testing.T) {
	s, negative := &script{make([]int32, 3)}, int32(-2)
	for _, read := range []func(){func() { s.read(negative) }, func() { At(s.list, negative) }, func() { Store(s.list, negative, 0) }} {
		if caught := fault.Catch(read); caught == nil || caught.Err != (fault.Index{Index: -2, Length: 3}) {
			t.Errorf("got %v", caught)
		}
	}
	if caught := fault.Catch(func() { s.list[negative] = 0 }); !errors.Is(caught, fault.ErrInternal) {
		t.Errorf("outside a script, got %v", caught)
	}
}

func TestListsCountAgainstTheBudget(t *testing.T) {
	for name, c := range map[string]struct {
		script  func(*Env)
		refused bool
	}{
		"one that fits": {func(env *Env) { MakeHeldList[int32](env, 100_000) }, false},
		"a long one":    {func(env *Env) { MakeHeldList[int32](env, 1_000_000) }, true},
		"many that are let go": {func(env *Env) {
			for range 10 {
				MakeHeldList[int32](env, 50_000)
			}
		}, false},
		"one that grows": {func(env *Env) {
			for list := new([]float64); len(*list) < 1_000_000; {
				AppendHeld(env, list, 1)
			}
		}, true},
		"short strings":  {func(env *Env) { HoldList(env, make([]string, 10_000)) }, true},
		"a long element": {func(env *Env) { HoldList(env, []string{strings.Repeat("x", 2<<20)}) }, true},
	} {
		err := Run(t.Context(), "a", nil, func(env *Env) func() { return func() { c.script(env) } }, MemoryLimit(1<<20))
		if refused := err != nil && strings.Contains(err.Error(), "limit of 1 MiB"); refused != c.refused {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
