package random

// The tree of a random program, in any language.

// A value is an int32, a float64, a bool, a string, or a type that one
// language's evaluator declares. It is nil where a function returned nothing.
type value any

// A typ is what a generator knows of the values that an expression can have.
type typ string

const (
	voidType   typ = "void"
	intType    typ = "int"
	realType   typ = "real"
	boolType   typ = "bool"
	stringType typ = "string"
	mixedType  typ = "mixed" // whatever can be printed, in a language that declares no types
)

type expr struct {
	kind     exprKind
	text     string // a name, an operator, a form's format, or what precedes a literal
	literal  value
	operands []*expr
	typ      typ // of a new list, or of a choice whose sides are converted
	line     int // set when it is written, so two statements must not share a node
}

type exprKind int

const (
	literalExpr exprKind = iota
	variableExpr
	callExpr
	unaryExpr
	binaryExpr
	assignExpr
	updateExpr // a += b, or a++
	choiceExpr // test ? a : b
	formExpr   // syntax of one language, such as "%s[%s, %s]"
)

func literal(v value) *expr      { return &expr{kind: literalExpr, literal: v} }
func variable(name string) *expr { return &expr{kind: variableExpr, text: name} }

func integer(n int) *expr {
	if n < 0 {
		return unary("-", integer(-n))
	}
	return literal(int32(n))
}

func node(kind exprKind, text string, operands ...*expr) *expr {
	return &expr{kind: kind, text: text, operands: operands}
}

func (e *expr) as(t typ) *expr {
	e.typ = t
	return e
}

func call(name string, args ...*expr) *expr       { return node(callExpr, name, args...) }
func unary(op string, x *expr) *expr              { return node(unaryExpr, op, x) }
func binary(x *expr, op string, y *expr) *expr    { return node(binaryExpr, op, x, y) }
func assign(target, v *expr) *expr                { return node(assignExpr, "", target, v) }
func set(name string, v *expr) *expr              { return assign(variable(name), v) }
func choice(test, a, b *expr) *expr               { return node(choiceExpr, "", test, a, b) }
func form(format string, operands ...*expr) *expr { return node(formExpr, format, operands...) }

type (
	// A stmt is one of the types below, or an *expr.
	stmt interface{ write(*writer) }

	definition struct {
		isDefault bool // Imagen's: it leaves alone a name that the scope has
		typ       typ
		names     []string
		values    []*expr // nil where there is no initialiser
	}
	sequence []stmt // without braces, so it cannot be a body
	block    []stmt
	ifStmt   struct {
		test            *expr
		then, otherwise stmt
	}
	loop struct {
		keyword    string // while, do or for
		init, step stmt   // of a for
		test       *expr
		body       stmt
	}
	eachLoop struct {
		visitor symbol
		list    *expr
		body    block
	}
	jump struct {
		keyword string // break, continue, return, or none for the empty statement
		value   *expr
	}
	// A framed block runs under its head, such as SIGL's rotate(30).
	framed struct {
		head *expr
		body block
	}
	function struct {
		result typ
		name   string
		params []symbol
		body   block
	}
)

func define(name string, t typ, v *expr) definition {
	return definition{typ: t, names: []string{name}, values: []*expr{v}}
}
