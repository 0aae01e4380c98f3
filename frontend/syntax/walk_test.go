package syntax

import (
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"slices"
	"testing"
)

var kinds = []Node{
	new(Name), new(Literal), new(Paren), new(Unary), new(Binary), new(Pair), new(Choose), new(Assign), new(Update), new(Output),
	new(Call), new(Command), new(Member), new(Index), new(List),
	new(Bad), new(Block), new(Func), new(Decl), new(Eval), new(Sequence), new(If), new(Loop), new(Each), new(Foreach),
	new(Transform), new(Jump), new(Return), new(Program), new(End), new(Var),
}

// A kind that is missing from the list would escape the test of Children.
func TestEveryKindIsListed(t *testing.T) {
	for _, path := range []string{"expr.go", "stmt.go"} {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for n := range ast.Preorder(file) {
			spec, ok := n.(*ast.TypeSpec)
			if !ok || spec.Name.Name == "At" {
				continue
			}
			named := func(kind Node) bool { return reflect.TypeOf(kind).Elem().Name() == spec.Name.Name }
			if _, isStruct := spec.Type.(*ast.StructType); isStruct && !slices.ContainsFunc(kinds, named) {
				t.Errorf("%s is not among the kinds", spec.Name)
			}
		}
	}
}

func TestChildrenAreAllTheParts(t *testing.T) {
	for _, kind := range kinds {
		n := reflect.New(reflect.TypeOf(kind).Elem())
		want, got := fill(n.Elem()), Children(n.Interface().(Node))
		if len(got) != len(want) || slices.ContainsFunc(want, func(part Node) bool { return !slices.Contains(got, part) }) {
			t.Errorf("%T has %d parts, and Children gives %v", kind, len(want), got)
		}
	}
}

// fill puts a new node wherever v has room for one, and returns them.
func fill(v reflect.Value) (made []Node) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				made = append(made, fill(v.Field(i))...)
			}
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		made = append(fill(v.Index(0)), fill(v.Index(1))...)
	case reflect.Pointer, reflect.Interface:
		if i := slices.IndexFunc(kinds, func(kind Node) bool { return reflect.TypeOf(kind).AssignableTo(v.Type()) }); i >= 0 {
			v.Set(reflect.New(reflect.TypeOf(kinds[i]).Elem()))
			made = append(made, v.Interface().(Node))
		}
	}
	return made
}

func TestWalkGoesInTheOrderOfTheText(t *testing.T) {
	name := func(text string) *Name { return &Name{Text: text} }
	body := &Block{Stmts: []Stmt{
		&Eval{X: &Index{X: name("b"), Keys: []Expr{nil, name("c")}}},
		&Return{Value: &Paren{X: name("pruned")}},
	}}
	tree := &Tree{Stmts: []Stmt{
		&Func{Name: name("a"), Body: &Block{Stmts: []Stmt{&Loop{Cond: name("d"), Body: body, TestLast: true}}}},
		&Loop{Cond: name("e"), Body: &Block{Stmts: []Stmt{&Eval{X: name("f")}}}},
	}}
	var got string
	tree.Walk(func(n Node) bool {
		if n, ok := n.(*Name); ok {
			got += n.Text
		}
		_, isParen := n.(*Paren)
		return !isParen
	})
	if got != "abcdef" {
		t.Errorf("visited %q", got)
	}
}
