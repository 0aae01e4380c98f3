// Package scope is a stack of nested scopes, for any kind of symbol.
package scope

// A Stack maps names to symbols. The zero Stack has no scope open.
type Stack[S any] struct {
	// Each name has its own stack, so a lookup costs the same at any depth.
	bindings map[string][]binding[S]
	declared [][]string // the names of each open scope
}

type binding[S any] struct {
	symbol S
	depth  int
}

// Push opens a scope.
func (s *Stack[S]) Push() { s.declared = append(s.declared, nil) }

// Pop closes the innermost scope.
func (s *Stack[S]) Pop() {
	last := len(s.declared) - 1
	for _, name := range s.declared[last] {
		s.bindings[name] = s.bindings[name][:len(s.bindings[name])-1]
	}
	s.declared = s.declared[:last]
}

// depth returns how many scopes are open.
func (s *Stack[S]) depth() int { return len(s.declared) }

// Declare binds a name in the innermost scope.
func (s *Stack[S]) Declare(name string, symbol S) {
	if s.bindings == nil {
		s.bindings = map[string][]binding[S]{}
	}
	s.bindings[name] = append(s.bindings[name], binding[S]{symbol, s.depth()})
	s.declared[s.depth()-1] = append(s.declared[s.depth()-1], name)
}

// Find returns what a name means here.
func (s *Stack[S]) Find(name string) (symbol S, ok bool) {
	bound := s.bindings[name]
	if len(bound) == 0 {
		return symbol, false
	}
	return bound[len(bound)-1].symbol, true
}

// Local is Find, in the innermost scope alone.
func (s *Stack[S]) Local(name string) (symbol S, ok bool) {
	if bound := s.bindings[name]; len(bound) == 0 || bound[len(bound)-1].depth != s.depth() {
		return symbol, false
	}
	return s.Find(name)
}

// All returns everything that a name is bound to, from the outermost in.
func (s *Stack[S]) All(name string) []S {
	var symbols []S
	for _, b := range s.bindings[name] {
		symbols = append(symbols, b.symbol)
	}
	return symbols
}
