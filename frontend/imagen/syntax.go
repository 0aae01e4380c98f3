package imagen

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// The syntax tree. The resolver fills in the fields of type *symbol and *slot.

type script struct {
	decls  []stmt // each a *definition or a *function
	footer []source.Remark
}

type stmt interface{ Source() *ir.Origin }

type (
	function struct {
		ir.Origin
		result scan.Token
		name   scan.Token
		params []*variable
		body   *block
		symbol *symbol
	}

	// A definition is `default int a, b = 1;`.
	definition struct {
		ir.Origin
		isDefault bool
		vars      []*variable
	}

	variable struct {
		typ    scan.Token
		name   scan.Token
		value  expr    // may be nil
		symbol *symbol // nil if `default` found it defined already
	}

	block struct {
		ir.Origin
		stmts   []stmt
		closing []source.Remark
		end     source.Span
	}

	assignment struct {
		ir.Origin
		target *name
		value  expr
	}

	callStmt struct {
		ir.Origin
		call *call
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
		init     stmt
		cond     expr
		post     stmt
		body     *block
		testLast bool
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

type spanned struct{ at source.Span }

func (s spanned) span() source.Span { return s.at }

type (
	intLiteral struct {
		spanned
		value int32
		hex   bool
		slot  *slot // a 0 may turn out to mean no image
	}

	stringLiteral struct {
		spanned
		value string
	}

	name struct {
		spanned
		text   string
		symbol *symbol // nil if it is unknown
	}

	unary struct {
		spanned
		op string
		x  expr
	}

	binary struct {
		spanned
		op   scan.Token
		x, y expr
	}

	call struct {
		spanned
		callee *name
		args   []expr
	}
)
