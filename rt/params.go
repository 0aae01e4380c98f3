package rt

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Scalar is a type that a parameter can have.
type Scalar interface {
	int32 | float64 | string | bool
}

// A parameter is a variable that the command line can set. It is a pflag.Value.
type parameter struct {
	name     string
	doc      string
	kind     string
	fallback string // the default, as --help shows it
	assign   func(text string) error
	given    bool
}

func (p *parameter) String() string { return p.fallback }
func (p *parameter) Type() string   { return p.kind }

func (p *parameter) Set(text string) error {
	if err := p.assign(text); err != nil {
		return usagef("parameter %q takes %v, not %q", p.name, err, text)
	}
	p.given = true
	return nil
}

// Param declares a parameter, and sets its variable to the default.
func Param[T Scalar](env *Env, variable *T, name string, fallback T, doc string) {
	*variable = fallback
	env.params = append(env.params, newParameter(variable, name, doc))
}

// ComputedParam declares a parameter whose default the script works out
// itself, unless Given says that there is no need.
func ComputedParam[T Scalar](env *Env, variable *T, name, doc string) {
	p := newParameter(variable, name, doc)
	p.fallback = "computed"
	env.params = append(env.params, p)
}

// Given reports whether the named parameter was set for this run.
func (env *Env) Given(name string) bool {
	p := env.parameter(name)
	return p != nil && p.given
}

func (env *Env) parameter(name string) *parameter {
	for _, p := range env.params {
		if p.name == name {
			return p
		}
	}
	return nil
}

func newParameter[T Scalar](variable *T, name, doc string) *parameter {
	p := &parameter{name: name, doc: doc}
	switch v := any(variable).(type) {
	case *int32:
		p.kind, p.fallback, p.assign = "int", Itoa(*v), assigner(v, parseIntParam)
	case *float64:
		p.kind, p.fallback, p.assign = "real", FormatReal(*v), assigner(v, parseRealParam)
	case *bool:
		p.kind, p.fallback, p.assign = "bool", strconv.FormatBool(*v), assigner(v, parseBoolParam)
	case *string:
		p.kind, p.fallback = "string", strconv.Quote(*v)
		p.assign = func(text string) error { *v = text; return nil }
	}
	return p
}

func assigner[T Scalar](variable *T, parse func(string) (T, error)) func(string) error {
	return func(text string) (err error) {
		*variable, err = parse(strings.TrimSpace(text))
		return err
	}
}

// The parsers' errors say what was wanted.

func parseIntParam(text string) (int32, error) {
	// Hexadecimal is how people write colours, so it may use all 32 bits.
	if digits, ok := strings.CutPrefix(strings.ToLower(text), "0x"); ok {
		if n, err := strconv.ParseUint(digits, 16, 32); err == nil {
			return int32(n), nil
		}
	}
	n, err := strconv.ParseInt(text, 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("an integer from %d to %d", math.MinInt32, math.MaxInt32)
	case err != nil:
		return 0, errors.New("an integer")
	}
	return int32(n), nil
}

func parseRealParam(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, errors.New("a number such as 1.5")
	}
	return x, nil
}

func parseBoolParam(text string) (bool, error) {
	b, err := strconv.ParseBool(text)
	if err != nil {
		return false, errors.New("true or false")
	}
	return b, nil
}
