package ir

import (
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
)

// Narrow moves each Declare that has no value as late and as deep as it can go,
// and merges it with the variable's first assignment. A variable whose value
// never passes from one loop or branch to another gets a Declare in each. One
// that nothing names is dropped, unless it has a comment.
//
// It works in place, and stays out of closures.
func Narrow(body *Block) {
	n := &narrower{loose: map[*Var]bool{}, usages: map[Stmt]usage{}}
	WalkStmt(body, func(s Stmt) {
		if d, ok := s.(*Declare); ok && d.Value == nil {
			n.loose[d.Var] = true
		}
	})
	if len(n.loose) > 0 {
		n.block(body, nil)
		separate(body)
	}
}

// separate gives each Declare a Var of its own.
func separate(body *Block) {
	declared, sub := map[*Var]bool{}, Substitution{}
	declare := func(s Stmt) {
		if d, ok := s.(*Declare); ok {
			if declared[d.Var] {
				another := *d.Var
				sub[d.Var] = NewRead(&another, d.Span)
			}
			declared[d.Var], d.Var = true, sub.target(d.Var)
		}
	}
	var init Stmt // is declared before its loop's test is visited
	WalkStmt(body, func(s Stmt) {
		if l, ok := s.(*Loop); ok {
			init = l.Init
			declare(init)
		} else if s != init {
			declare(s)
		}
		if a, ok := s.(*Assign); ok {
			a.Var = sub.target(a.Var)
		}
		if len(sub) > 0 {
			SetOwnExpr(s, sub.inClosures(sub.Expr(OwnExpr(s))))
		}
	})
}

type narrower struct {
	loose  map[*Var]bool
	usages map[Stmt]usage
}

// block places b's own loose declarations, and those handed down to it.
func (n *narrower) block(b *Block, declares []*Declare) {
	users := map[*Var][]Stmt{}
	for _, s := range b.Stmts {
		for v := range n.usageOf(s) {
			users[v] = append(users[v], s)
		}
	}
	for _, s := range b.Stmts {
		if d, ok := s.(*Declare); ok && d.Value == nil {
			declares = append(declares, d)
		}
	}
	before, inside := map[Stmt][]*Declare{}, map[Stmt][]*Declare{}
	for _, d := range declares {
		switch stmts := users[d.Var]; {
		case stmts == nil:
		case n.separable(d.Var, stmts):
			for _, s := range stmts {
				inside[s], d = append(inside[s], d), again(d)
			}
		default:
			before[stmts[0]] = append(before[stmts[0]], d)
		}
	}
	stmts, gap := b.Stmts, false
	b.Stmts = nil
	for _, s := range stmts {
		comments := &s.Source().Comments
		if d, ok := s.(*Declare); ok && d.Value == nil && (users[d.Var] != nil || comments.Empty()) {
			if len(comments.Above) == 0 {
				gap, comments.Gap = gap || comments.Gap, false
			}
			continue
		}
		comments.Follow(source.Comments{Gap: gap})
		gap = false
		n.enter(s, inside[s])
		b.Add(n.declared(s, before[s])...)
	}
}

func again(d *Declare) *Declare { return &Declare{Origin: Origin{Span: d.Span}, Var: d.Var} }

// separable reports whether each of the statements can have a v of its own.
func (n *narrower) separable(v *Var, stmts []Stmt) bool {
	return !slices.ContainsFunc(stmts, func(s Stmt) bool {
		needs := n.usageOf(s)[v].needs
		switch s := s.(type) {
		case *Loop:
			return needs || !starts(s, v) && n.inHeading(s, v)
		case *Block, *If:
			return needs && len(stmts) > 1 || n.inHeading(s, v)
		}
		return true
	})
}

func starts(l *Loop, v *Var) bool {
	init, ok := l.Init.(*Assign)
	return ok && init.Var == v && !names(init.Value, v)
}

func names(e Expr, v *Var) (found bool) {
	WalkMentions(&Eval{X: e}, func(named *Var) { found = found || named == v })
	return found
}

// inHeading reports whether s names v outside its blocks.
func (n *narrower) inHeading(s Stmt, v *Var) bool {
	if l, ok := s.(*Loop); ok {
		_, first := n.usageOf(l.Init)[v]
		_, last := n.usageOf(l.Post)[v]
		return first || last || names(l.Cond, v)
	}
	for link, _ := s.(*If); link != nil; link, _ = link.Else.(*If) {
		if names(link.Cond, v) {
			return true
		}
	}
	return false
}

// enter hands declarations down into a statement.
func (n *narrower) enter(s Stmt, declares []*Declare) {
	byVar, inner := map[*Var]int{}, BlocksOf(s)
	for i, d := range declares {
		if l, ok := s.(*Loop); ok && starts(l, d.Var) {
			l.Init = &Declare{*l.Init.Source(), d.Var, OwnExpr(l.Init)}
			l.Comments.Follow(d.Comments)
		} else {
			byVar[d.Var] = i
		}
	}
	for _, b := range inner {
		var chosen []int
		for v := range n.usageOf(b) {
			if i, handed := byVar[v]; handed {
				chosen = append(chosen, i)
			}
		}
		slices.Sort(chosen)
		var handed []*Declare
		for _, i := range chosen {
			handed, declares[i] = append(handed, declares[i]), again(declares[i])
		}
		n.block(b, handed)
	}
}

// declared returns s, after the declarations of what it is first to name.
func (n *narrower) declared(s Stmt, declares []*Declare) (stmts []Stmt) {
	for _, d := range declares {
		if a, ok := s.(*Assign); ok && a.Var == d.Var && !names(a.Value, a.Var) {
			s = &Declare{a.Origin, a.Var, a.Value}
			s.Source().Comments.Follow(d.Comments)
		} else {
			stmts = append(stmts, d)
		}
	}
	return Replacing(s, append(stmts, s))
}
