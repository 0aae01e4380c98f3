package loops

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// Dependences between pixels
//
// Iterations are independent if no pixel that one writes is touched by
// another. Each access has an interval for its x and its y, in terms of the
// counter. Two accesses are safe if they are apart in either coordinate, which
// holds even if their images are one. Two that are not are still safe if their
// images differ, and since images are references, only the running program can
// tell. What is left, a write and a nearby access through the same variable, is
// an in-place blur or error diffusion, and stays in order.

// A pair is two variables that must hold different images, or different lists.
type pair [2]*ir.Var

func withPair(pairs []pair, a, b *ir.Var) []pair {
	if slices.Contains(pairs, pair{a, b}) || slices.Contains(pairs, pair{b, a}) {
		return pairs
	}
	return append(pairs, pair{a, b})
}

func checkPixels(accesses []access, step linear) ([]pair, *obstacle) {
	var distinct []pair
	for _, w := range accesses {
		if !w.writes {
			continue
		}
		if !w.avoids(w, step) {
			return nil, blocked(w.at, "writes pixels that another iteration may write too")
		}
		for _, other := range accesses {
			switch {
			case w.avoids(other, step):
			case other.image == nil || w.image == nil || other.image == w.image:
				verb := map[bool]string{false: "reads", true: "writes"}[other.writes]
				return nil, blocked(other.at, "%s pixels that another iteration may write, on %s", verb, lineOf(w.at, other.at))
			default:
				distinct = withPair(distinct, w.image, other.image)
			}
		}
	}
	return distinct, nil
}

// avoids reports whether a and b never meet at one place in different iterations.
func (a access) avoids(b access, step linear) bool {
	return apart(a.x, b.x, step) || apart(a.y, b.y, step) || a.flattened() != "" && a.flattened() == b.flattened()
}

// flattened returns w, as a symbol, if the access is at (counter % w, counter / w).
func (a access) flattened() string {
	if !a.x.exact() || !a.y.exact() {
		return ""
	}
	for name := range a.x.low.terms {
		width, ok := strings.CutPrefix(name, theCounter+string(ir.Rem))
		if ok && a.x.low.String() == unknown(name).String() && a.y.low.String() == unknown(theCounter+string(ir.Div)+width).String() {
			return width
		}
	}
	return ""
}

// walksColumns reports whether the counter picks columns rather than rows.
func walksColumns(accesses []access) bool {
	return slices.ContainsFunc(accesses, func(a access) bool { return a.x.stride() != 0 }) &&
		!slices.ContainsFunc(accesses, func(a access) bool { return a.y.stride() != 0 })
}
