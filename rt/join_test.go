package rt

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"
)

// A pair is a string that the runtime made, and the same made plainly.
type pair struct{ got, want string }

// The last two pieces are the halves of a character.
var pieces = []string{"a", "word ", "é", "日本語", "😀", strings.Repeat("x", 700), strings.Repeat("ü-", 400), "\xc3", "\xa9"}

func plainSubstring(s string, start, count int) string {
	var offsets []int
	for offset := range s {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(s))
	last := len(offsets) - 1
	return strings.Clone(s[offsets[min(start, last)]:offsets[min(start+count, last)]])
}

func TestStringsThatShareMemoryActAsCopies(t *testing.T) {
	var all sync.WaitGroup
	for seed := range uint64(4) {
		all.Go(func() { exerciseStrings(t, rand.New(rand.NewPCG(seed, 0))) })
	}
	all.Wait()
}

func exerciseStrings(t *testing.T, r *rand.Rand) {
	var held [5]pair
	for round := range 2500 {
		from, piece := held[r.IntN(len(held))], pieces[r.IntN(len(pieces))]
		length := utf8.RuneCountInString(from.want)
		var made pair
		switch n := r.IntN(9); {
		case n < 3:
			made = pair{Join(from.got, piece), from.want + piece}
		case n == 3:
			made = pair{Join(piece, from.got), piece + from.want}
		case n == 4:
			made = pair{Join(piece, from.got, piece, "."), piece + from.want + piece + "."}
		case n == 5 && length < 3000:
			made = pair{Join(from.got, from.got), from.want + from.want}
		default:
			start := []int{0, r.IntN(5), r.IntN(length + 9)}[r.IntN(3)]
			count := []int{length, max(0, length-r.IntN(5)), r.IntN(length + 9)}[r.IntN(3)]
			made = pair{Substring(from.got, int32(start), int32(count)), plainSubstring(from.want, start, count)}
		}
		held[r.IntN(len(held))] = made
		for _, p := range held {
			if want := utf8.RuneCountInString(p.want); p.got != p.want || int(Length(p.got)) != want {
				t.Errorf("in round %d, a string of %d characters has changed, or is counted as %d", round, want, Length(p.got))
				return
			}
		}
		if round%500 == 0 {
			runtime.GC()
		}
	}
}

func TestJoinCopiesOnlyWhatIsAdded(t *testing.T) {
	for name, grow := range map[string]func(string) string{
		"after":   func(s string) string { return Join(s, "0123456789") },
		"before":  func(s string) string { return Join("0123456789", s) },
		"in turn": func(s string) string { return Join(Join("01234", s), "56789") },
	} {
		start := strings.Repeat("-", longJoin)
		if copies := testing.AllocsPerRun(1, func() {
			for s := start; len(s) < 100_000; {
				s = grow(s)
			}
		}); copies > 200 {
			t.Errorf("%s: 10,000 joins made %v allocations", name, copies)
		}
	}
}

func TestBudgetCountsAGrowingStringOnce(t *testing.T) {
	err := Run(t.Context(), "s", nil, func(env *Env) func() {
		return func() {
			for s := ""; len(s) < 200_000; {
				s = env.HoldString(Join("0123456789", s))
			}
		}
	}, MemoryLimit(1<<20))
	if err != nil {
		t.Error(err)
	}
}

func TestManyStringsAreWalkedSideBySide(t *testing.T) {
	defer runeIndexes.forget()
	var texts []string
	for range 100 {
		texts = append(texts, strings.Repeat("é", longString))
		Length(texts[len(texts)-1])
	}
	for i, text := range texts {
		if !slices.ContainsFunc(runeIndexes.recent, func(r runeIndex) bool { return r.distance(text) == 0 }) {
			t.Fatalf("string %d would be counted again", i)
		}
	}
}
