package loops

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A linear is a constant plus multiples of unknowns, wrapping as the script's
// integers do. An unknown is named by a string that says how it is computed.
// Those that depend on the loop's counter start with theCounter.
type linear struct {
	constant int32
	terms    map[string]int32
}

const theCounter = "#"

func unknown(name string) linear { return linear{terms: map[string]int32{name: 1}} }

// plus returns l + factor*other.
func (l linear) plus(factor int32, other linear) linear {
	total := linear{l.constant + factor*other.constant, map[string]int32{}}
	maps.Copy(total.terms, l.terms)
	for name, n := range other.terms {
		if total.terms[name] += factor * n; total.terms[name] == 0 {
			delete(total.terms, name)
		}
	}
	return total
}

func (l linear) isConstant() bool { return len(l.terms) == 0 }

// varies reports whether l differs from one iteration to the next.
func (l linear) varies() bool {
	for name := range l.terms {
		if strings.HasPrefix(name, theCounter) {
			return true
		}
	}
	return false
}

func (l linear) String() string {
	text := fmt.Sprint(l.constant)
	for _, name := range slices.Sorted(maps.Keys(l.terms)) {
		text += fmt.Sprintf("%+d[%s]", l.terms[name], name)
	}
	return text
}

// An interval bounds a value within one iteration. A nil one says nothing.
type interval struct{ low, high linear }

func exactly(l linear) *interval { return &interval{l, l} }

func (i *interval) exact() bool { return i != nil && i.low.String() == i.high.String() }

// fixed reports whether the value is one and the same in every iteration.
func (i *interval) fixed() bool { return i.exact() && !i.low.varies() }

// No place is a sum of more unknowns, and a long sum would take quadratic time.
const maxTerms = 32

// plus returns i + factor*other.
func (i *interval) plus(factor int32, other *interval) *interval {
	if i == nil || other == nil {
		return nil
	}
	low, high := other.low, other.high
	if factor < 0 {
		low, high = high, low
	}
	total := &interval{i.low.plus(factor, low), i.high.plus(factor, high)}
	if len(total.low.terms)+len(total.high.terms) > maxTerms || total.isWide() {
		return nil
	}
	return total
}

// isWide reports whether another product could wrap the bounds past each other.
func (i *interval) isWide() bool {
	width := i.high.plus(-1, i.low)
	isLarge := func(n int32) bool { return n < -1<<16 || n > 1<<16 }
	return isLarge(width.constant) || slices.ContainsFunc(slices.Collect(maps.Values(width.terms)), isLarge)
}

func (i *interval) times(factor int32) *interval { return exactly(linear{}).plus(factor, i) }

func arithmetic(x *interval, op ir.Op, y *interval) *interval {
	isSmall := func(i *interval) bool {
		return i.exact() && i.low.isConstant() && -1<<12 < i.low.constant && i.low.constant < 1<<12
	}
	switch {
	case op == ir.Add:
		return x.plus(1, y)
	case op == ir.Sub:
		return x.plus(-1, y)
	case op == ir.Mul && isSmall(x):
		return y.times(x.low.constant)
	case op == ir.Mul && isSmall(y):
		return x.times(y.low.constant)
	case (op == ir.Div || op == ir.Rem) && x.exact() && x.low.String() == unknown(theCounter).String() && y.fixed():
		return exactly(unknown(theCounter + string(op) + y.low.String()))
	}
	return opaque(string(op), x, y)
}

// opaque stands for the result of any pure operation on fixed values.
func opaque(name string, args ...*interval) *interval {
	for _, arg := range args {
		if !arg.fixed() {
			return nil
		}
		name += "(" + arg.low.String() + ")"
	}
	if len(name) > 1000 {
		return nil
	}
	return exactly(unknown(name))
}

// A larger multiple of the counter could wrap around onto the same pixel.
const maxStride = 16

// stride returns a, if the interval is a*counter plus bounds that do not vary.
func (i *interval) stride() int32 {
	if i == nil {
		return 0
	}
	a := i.low.terms[theCounter]
	rest := i.plus(-a, exactly(unknown(theCounter)))
	if rest == nil || rest.low.varies() || rest.high.varies() || a > maxStride || a < -maxStride {
		return 0
	}
	return a
}

// apart reports whether a coordinate in a, in one iteration, can never equal
// one in b in another. That holds if both move with the counter at one pace,
// and together span less than they move in a step.
func apart(a, b *interval, step linear) bool {
	stride := a.stride()
	if stride == 0 || stride != b.stride() {
		return false
	}
	move := linear{}.plus(max(stride, -stride), step)
	within := func(reach linear) bool {
		slack := move.plus(-1, reach)
		// The runtime checks that the step is at least 1.
		return reach.isConstant() && reach.constant <= 0 && reach.constant > -maxReach ||
			slack.isConstant() && slack.constant > 0 && slack.constant < maxReach
	}
	return within(a.high.plus(-1, b.low)) && within(b.high.plus(-1, a.low))
}

// Differences beyond this may have wrapped.
const maxReach = 1 << 24
