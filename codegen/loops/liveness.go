package loops

import "github.com/imagen2go/imagen2go/frontend/ir"

// A position is a statement's place in one of the blocks around it.
type position struct {
	block *ir.Block
	index int
}

func (p position) stmt() ir.Stmt { return p.block.Stmts[p.index] }

// Past this many statements a variable is taken to be live, which is always
// safe, and keeps a function of many loops from taking quadratic time.
const searchReach = 64

// liveAfter reports whether the value that the current loop leaves in v may
// be read. It searches forward, out through the enclosing blocks, until it
// meets a read or an assignment.
func (p *planner) liveAfter(v *ir.Var, readsInside int) bool {
	if !v.Global && readsInside == p.reads[v] && p.depth == 0 {
		return false
	}
	jumped := false // some path has left for the end of the enclosing loop's body
	for level := len(p.path) - 1; level >= 0; level-- {
		at := p.path[level]
		rest := at.block.Stmts[at.index+1:]
		u := p.follow(v, rest[:min(len(rest), searchReach)]...)
		jumped = jumped || u.jumped != allChannels
		switch {
		case u.exposed || u.returns && p.outlives(v):
			return true
		case u.have == allChannels && !jumped:
			return false
		case len(rest) > searchReach:
			return true
		case level == 0:
			continue
		}
		if l, ok := p.path[level-1].stmt().(*ir.Loop); ok {
			// The loop may go round again before it ends.
			again := p.follow(v, l.Post, &ir.Eval{X: l.Cond}, l.Body)
			if again.exposed || again.returns && p.outlives(v) {
				return true
			}
			jumped = false
		}
	}
	return p.outlives(v)
}

// outlives reports whether v may be read after the function returns.
func (p *planner) outlives(v *ir.Var) bool { return v.Global && p.function != p.last }
