package ir

import "github.com/imagen2go/imagen2go/frontend/source"

// A Stmt is a statement.
type Stmt interface {
	Source() *Origin
}

// An Origin is where a statement came from. It makes a Stmt of whatever embeds it.
type Origin = source.Origin

type (
	// A Block is a scope.
	Block struct {
		Origin
		Stmts   []Stmt
		Closing []source.Remark // the comments after the last statement
		End     source.Span     // of the closing brace
	}

	// A Declare starts a local variable's life, at its zero if Value is nil.
	Declare struct {
		Origin
		Var   *Var
		Value Expr
	}

	// An Assign stores a value of the variable's own type.
	Assign struct {
		Origin
		Var   *Var
		Value Expr
	}

	// An Eval evaluates an expression for its effects.
	Eval struct {
		Origin
		X Expr
	}

	// An If has an Else that is nil, a *Block or another *If.
	If struct {
		Origin
		Cond Expr
		Then *Block
		Else Stmt
	}

	// A Loop is any of while, do-while and for. Init and Post are nil or
	// simple: an Assign, an Eval or, in Init, a Declare.
	Loop struct {
		Origin
		Init     Stmt
		Cond     Expr // nil for ever
		Post     Stmt
		Body     *Block
		TestLast bool // do-while, which has no Init or Post

		// Each says that NewEach made the loop. On its way to Go it may become one
		// whose Init declares the variable with a Range, and that has no Post.
		Each bool
	}

	// A Break leaves the innermost loop.
	Break struct{ Origin }

	// A Continue goes on to the innermost loop's Post and Cond.
	Continue struct{ Origin }

	// A Return has a Value unless its function's result is Void.
	Return struct {
		Origin
		Value Expr
	}
)

// Replacing returns stmts, which stand for s and may include it, with its
// comments around them.
func Replacing(s Stmt, stmts []Stmt) []Stmt {
	comments := s.Source().Comments
	s.Source().Comments = source.Comments{}
	stmts[0].Source().Comments.Follow(source.Comments{Above: comments.Above, Gap: comments.Gap})
	stmts[len(stmts)-1].Source().Comments.Follow(source.Comments{Beside: comments.Beside})
	return stmts
}

// Add appends statements to the block.
func (b *Block) Add(stmts ...Stmt) { b.Stmts = append(b.Stmts, stmts...) }

// AsAssign returns the statement that gives an existing variable the same start.
func (d *Declare) AsAssign() *Assign {
	if d.Value == nil {
		return &Assign{d.Origin, d.Var, Zero(d.Var.Type, d.Span)}
	}
	return &Assign{d.Origin, d.Var, d.Value}
}
