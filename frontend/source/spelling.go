package source

import "strings"

// No one mistypes a name longer than this, and comparing such names is slow.
const maxSpelling = 64

// Closest returns the candidate that name is most likely a misspelling of,
// or "" if none is near enough to be worth offering.
func Closest(name string, candidates []string) string {
	if len(name) > maxSpelling {
		return ""
	}
	lower := strings.ToLower(name)
	best, bestDistance := "", len(name)/3+1
	for _, candidate := range candidates {
		if candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > bestDistance {
			continue
		}
		d := distance(lower, strings.ToLower(candidate))
		// Ties go by name, so that the order of candidates does not matter.
		if d < bestDistance || d == bestDistance && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range old {
		old[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := old[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
