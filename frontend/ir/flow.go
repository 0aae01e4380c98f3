package ir

import "slices"

// Exits are the ways in which control can leave a statement, returns aside.
type Exits uint8

const (
	ByEnd Exits = 1 << iota
	ByBreak
	ByContinue
)

// ExitsOf works out how control can leave s. It takes constant conditions and
// routines that never return into account.
func ExitsOf(s Stmt) Exits {
	switch s := s.(type) {
	case *Block:
		exits := ByEnd
		for _, inner := range s.Stmts {
			if exits = exits&^ByEnd | ExitsOf(inner); exits&ByEnd == 0 {
				break
			}
		}
		return exits
	case *If:
		switch {
		case IsConst(s.Cond, true):
			return ExitsOf(s.Then)
		case IsConst(s.Cond, false):
			return ExitsOf(s.Else)
		}
		return ExitsOf(s.Then) | ExitsOf(s.Else)
	case *Loop:
		body := ExitsOf(s.Body)
		tests := !s.Endless() && (!s.TestLast || body&(ByEnd|ByContinue) != 0)
		if tests || body&ByBreak != 0 {
			return ByEnd
		}
		return 0
	case *Eval:
		if call, ok := s.X.(*Invoke); ok && call.Routine.Effects.Has(NoReturn) {
			return 0
		}
	case *Break:
		return ByBreak
	case *Continue:
		return ByContinue
	case *Return:
		return 0
	}
	return ByEnd
}

// Endless reports whether the loop's condition can never end it.
func (l *Loop) Endless() bool { return l.Cond == nil || IsConst(l.Cond, true) }

// MayLackResult reports whether f can reach its end when it owes a result.
func (f *Func) MayLackResult() bool {
	return f.Result != Void && ExitsOf(f.Body)&ByEnd != 0
}

// Stops reports whether the shape of s alone keeps control from reaching the
// statement after it. This is Go's view, which knows less than ExitsOf.
func Stops(s Stmt) bool {
	switch s := s.(type) {
	case *Block:
		return len(s.Stmts) > 0 && Stops(s.Stmts[len(s.Stmts)-1])
	case *If:
		return Stops(s.Then) && Stops(s.Else)
	case *Loop:
		return s.Endless() && !Breaks(s.Body)
	case *Break, *Continue, *Return:
		return true
	}
	return false
}

// Breaks reports whether s holds a Break for the loop around it.
func Breaks(s Stmt) bool {
	switch s := s.(type) {
	case *Block:
		return slices.ContainsFunc(s.Stmts, Breaks)
	case *If:
		return Breaks(s.Then) || Breaks(s.Else)
	case *Break:
		return true
	}
	return false
}

// Jumps reports whether s holds a Break or a Continue for the loop around it.
func Jumps(s Stmt) bool {
	switch s.(type) {
	case *Break, *Continue:
		return true
	case *Loop:
		return false
	}
	return slices.ContainsFunc(BlocksOf(s), func(b *Block) bool { return slices.ContainsFunc(b.Stmts, Jumps) })
}

// Prune removes the statements that follow one that Stops.
func Prune(body *Block) {
	var blocks []*Block
	WalkStmt(body, func(s Stmt) {
		if b, ok := s.(*Block); ok {
			blocks = append(blocks, b)
		}
	})
	// Inner blocks go first, since what they lose can make an outer one stop.
	for _, b := range slices.Backward(blocks) {
		if i := slices.IndexFunc(b.Stmts, Stops); i >= 0 {
			b.Stmts = b.Stmts[:i+1]
		}
	}
}
