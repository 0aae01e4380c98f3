package infer

import (
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// Condition is the Rule for a value that must be a boolean.
var Condition = &Rule{Name: "condition", Symbol: "a test", Build: func(log *source.Log, args []ir.Expr, _ source.Span) ir.Expr {
	if x := args[0]; x.Type() != ir.Bool {
		log.Errorf(x.Span(), "this must be true or false, but it is %s", ir.Describe(x.Type()))
		return ir.NewBad(x.Span())
	}
	return args[0]
}}

// Test returns x as the condition of an If, a Loop or a Choose.
func Test(x Expr) Expr { return Condition.Apply(x.Span(), x) }

// Apply returns the operation on some arguments.
func (r *Rule) Apply(at source.Span, args ...Expr) Expr { return &Apply{Rule: r, Args: args, At: at} }

// assume gives a lazy argument that never yields the type of the first, since
// the operation can still finish without it, as in ok || giveUp().
func (r *Rule) assume(args []set) []set {
	for i, arg := range args {
		if r.Lazy && len(arg) == 0 {
			args[i] = args[0]
		}
	}
	return args
}

// A rule is tried on every combination of its arguments' types, up to this many.
const maxCombinations = 1024

// A resolution is the overloads of a rule that some sets of types can select.
type resolution struct {
	overloads []overload
	complete  bool // every combination is an overload
	tooMany   bool
}

// An overload is one combination of types that a rule accepts.
type overload struct {
	args         []ir.Type
	placeholders []ir.Expr // one of each of those types
	result       ir.Expr   // what the rule builds from them
}

type resolutionKey struct {
	rule *Rule
	args string
}

func keyOf(rule *Rule, args []set) resolutionKey {
	var key strings.Builder
	for _, arg := range args {
		key.WriteString(arg.label() + ",")
	}
	return resolutionKey{rule, key.String()}
}

func (s *solver) resolve(rule *Rule, args []set) *resolution {
	key := keyOf(rule, args)
	if s.resolutions[key] == nil {
		s.resolutions[key] = tryAll(rule, args)
	}
	return s.resolutions[key]
}

func tryAll(rule *Rule, args []set) *resolution {
	count := 1
	for _, arg := range args {
		count = min(count*len(arg), maxCombinations+1)
	}
	f := &resolution{tooMany: count > maxCombinations}
	for n := 0; n < count && !f.tooMany; n++ {
		types, placeholders := make([]ir.Type, len(args)), make([]ir.Expr, len(args))
		rest := n
		for i, arg := range slices.Backward(args) {
			types[i], rest = arg[rest%len(arg)].typ, rest/len(arg)
			placeholders[i] = placeholder(types[i], source.Span{})
		}
		if result := rule.Build(new(source.Log), slices.Clone(placeholders), source.Span{}); result.Type() != ir.Invalid {
			f.overloads = append(f.overloads, overload{types, placeholders, result})
		}
	}
	f.complete = len(f.overloads) == count
	return f
}

// placeholder returns an expression of which only the type is known.
func placeholder(t ir.Type, at source.Span) ir.Expr { return ir.NewRead(&ir.Var{Type: t}, at) }
