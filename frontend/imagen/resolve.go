package imagen

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/scope"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A symbol is a variable, a function or a routine of the library.
type symbol struct {
	name     scan.Token
	declared string // "int", "string" or "void"; for a function, of its result
	slot     *slot  // if that is "int"
	function *function
	routine  *library.Entry
}

func (s *symbol) isVariable() bool { return s.function == nil && s.routine == nil }

func (s *symbol) typ() ir.Type {
	switch s.declared {
	case "int":
		return s.slot.typ()
	case "string":
		return ir.String
	}
	return ir.Void
}

// A resolver binds names to symbols, and merges the slots of the ints.
type resolver struct {
	log     *source.Log
	scopes  scope.Stack[*symbol]
	globals map[string]source.Span // defined yet or not
	excused map[string]bool        // unknown names that need no message
	current *symbol                // the function being resolved
}

// resolve returns the script's main function, or nil after an error.
func resolve(tree *script, file *source.File, skipped map[string]bool, log *source.Log) *function {
	r := &resolver{log: log, excused: skipped, globals: globalNames(tree)}
	r.scopes.Push()
	for _, decl := range tree.decls {
		r.stmt(decl)
	}
	return r.main(file)
}

func globalNames(tree *script) map[string]source.Span {
	names := map[string]source.Span{}
	for _, decl := range slices.Backward(tree.decls) {
		switch decl := decl.(type) {
		case *function:
			names[decl.name.Text] = decl.name.Span
		case *definition:
			for _, v := range decl.vars {
				names[v.name.Text] = v.name.Span
			}
		}
	}
	return names
}

func (r *resolver) main(file *source.File) *function {
	main, ok := r.scopes.Find("main")
	switch {
	case !ok && r.excused["main"]:
	case !ok:
		d := r.log.Errorf(file.Span(0, 0), `the script has no function "main"`).Hintf("it starts at void main() { ... }")
		if closest := source.Closest("main", r.scopes.Names(nil)); closest != "" {
			d.Note(r.globals[closest], `did you mean to call this "main"?`)
		}
	case main.function == nil:
		r.log.Errorf(main.name.Span, `"main" must be a function`)
	case len(main.function.params) > 0:
		r.log.Errorf(main.function.params[0].name.Span, `"main" takes no arguments`).
			Hintf("declare a parameter at global scope, as in: default int size = 800;")
	case main.declared == "string":
		r.log.Errorf(main.function.result.Span, `"main" must return int or void`)
	default:
		return main.function
	}
	return nil
}

func newSymbol(typ, name scan.Token) *symbol {
	s := &symbol{name: name, declared: typ.Text}
	if s.declared == "int" {
		s.slot = new(slot)
	}
	return s
}

func (r *resolver) declare(s *symbol) {
	if earlier, ok := r.scopes.Local(s.name.Text); ok {
		r.log.Errorf(s.name.Span, "%s is already defined in this scope", s.name).Note(earlier.name.Span, "it was defined here")
		if earlier.function != nil && s.function != nil {
			return
		}
	}
	r.scopes.Declare(s.name.Text, s)
}

func (r *resolver) stmt(s stmt) {
	switch s := s.(type) {
	case *function:
		r.function(s)
	case *definition:
		for _, v := range s.vars {
			r.variable(v, s.isDefault)
		}
	case *block:
		r.scopes.Push()
		for _, inner := range s.stmts {
			r.stmt(inner)
		}
		r.scopes.Pop()
	case *assignment:
		target := r.expr(s.target)
		r.flow(s.value, r.expr(s.value), target)
	case *callStmt:
		r.expr(s.call)
	case *ifStmt:
		r.expr(s.cond)
		r.stmt(s.then)
		r.stmt(s.otherwise)
	case *loop:
		r.loop(s)
	case *returnStmt:
		r.flow(s.value, r.expr(s.value), r.current.slot)
	}
}

func (r *resolver) loop(l *loop) {
	r.scopes.Push()
	defer r.scopes.Pop()
	if l.testLast {
		r.stmt(l.body)
		r.expr(l.cond)
		return
	}
	r.stmt(l.init)
	r.expr(l.cond)
	r.stmt(l.post)
	r.stmt(l.body)
}

func (r *resolver) function(f *function) {
	f.symbol = newSymbol(f.result, f.name)
	f.symbol.function = f
	if f.name.Text == "main" && f.symbol.slot != nil {
		f.symbol.slot = decided(ir.Int, f.name.Span, `the result of "main" is the exit status`)
	}
	r.declare(f.symbol)
	r.current = f.symbol
	r.scopes.Push()
	for _, param := range f.params {
		param.symbol = newSymbol(param.typ, param.name)
		r.declare(param.symbol)
	}
	r.stmt(f.body)
	r.scopes.Pop()
}

func (r *resolver) variable(v *variable, isDefault bool) {
	// The initialiser comes first, since it does not see the variable.
	value := r.expr(v.value)
	if earlier, ok := r.scopes.Local(v.name.Text); ok && isDefault && earlier.isVariable() {
		if earlier.declared != v.typ.Text {
			r.log.Errorf(v.name.Span, "%s is already defined in this scope, with type %s", v.name, earlier.declared).
				Note(earlier.name.Span, "it was defined here")
		}
		return
	}
	v.symbol = newSymbol(v.typ, v.name)
	if isDefault && r.scopes.Depth() == 1 && v.symbol.slot != nil {
		v.symbol.slot = decided(ir.Int, v.name.Span, "this parameter is set on the command line")
	}
	r.flow(v.value, value, v.symbol.slot)
	r.declare(v.symbol)
}
