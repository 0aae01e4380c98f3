package iml

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The syntax tree.

type script struct {
	header, footer []source.Remark
	globals        []*declaration
	functions      []*function // main among them
}

type stmt = ir.Stmt

type (
	function struct {
		ir.Origin
		name   scan.Token
		params []parameter
		result typ
		body   *block
	}

	parameter struct {
		name scan.Token
		typ  typ
	}

	// A declaration is `var a, b : integer;`.
	declaration struct {
		ir.Origin
		names []scan.Token
		typ   typ
		value expr // may be nil, and is unless there is one name
	}

	block struct {
		ir.Origin
		stmts   []stmt
		closing []source.Remark
		end     source.Span
	}

	exprStmt struct {
		ir.Origin
		x expr
	}

	printStmt struct {
		ir.Origin
		values []expr
	}

	ifStmt struct {
		ir.Origin
		cond      expr
		then      *block
		otherwise stmt // nil, a *block or an *ifStmt
	}

	// A loop is while, do or for. Any of init, cond and post may be nil.
	loop struct {
		ir.Origin
		init, cond, post expr
		body             *block
		testLast         bool
	}

	// A jump is break or continue.
	jump struct {
		ir.Origin
		word string
	}

	returnStmt struct {
		ir.Origin
		value expr // may be nil
	}
)

type expr interface{ span() source.Span }

// An extent is the text that an expression covers.
type extent source.Span

func (e extent) span() source.Span { return source.Span(e) }

type (
	literal struct {
		extent
		value *ir.Literal
	}

	name struct {
		extent
		text string
	}

	unary struct {
		extent
		op string
		x  expr
	}

	binary struct {
		extent
		op   scan.Token
		x, y expr
	}

	assignment struct {
		extent
		target, value expr
	}

	// An index is `image[x, y]`.
	index struct {
		extent
		image, x, y expr
	}

	// A field is `of.name`.
	field struct {
		extent
		of   expr
		name scan.Token
	}

	// A call is `name(args)` or, with a receiver, `receiver.name(args)`.
	call struct {
		extent
		receiver expr
		name     scan.Token
		args     []expr
	}

	// A construction is `image::name(args)`.
	construction struct {
		extent
		name scan.Token
		args []expr
	}
)
