package ir

// A usage says what a statement does with each loose variable that it names.
type usage map[*Var]use

type use struct {
	needs bool // it may read the value from before
	gives bool // it assigns one on every path to its end
}

// then adds what happens next.
func (u usage) then(v *Var, next use) {
	sofar := u[v]
	u[v] = use{sofar.needs || next.needs && !sofar.gives, sofar.gives || next.gives}
}

func (u usage) thenAll(next usage, surely bool) {
	for v, use := range next {
		use.gives = use.gives && surely
		u.then(v, use)
	}
}

func (n *narrower) usageOf(s Stmt) usage {
	if u, known := n.usages[s]; known || s == nil {
		return u
	}
	u := usage{}
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Stmts {
			u.thenAll(n.usageOf(inner), true)
		}
	case *If:
		n.branches(s, u)
	case *Loop:
		u.thenAll(n.usageOf(s.Init), true)
		n.expr(s.Cond, u, false)
		u.thenAll(n.usageOf(s.Body), false)
		u.thenAll(n.usageOf(s.Post), false)
	default:
		n.expr(OwnExpr(s), u, true)
		if a, ok := s.(*Assign); ok && n.loose[a.Var] {
			u.then(a.Var, use{gives: true})
		}
	}
	n.usages[s] = u
	return u
}

func (n *narrower) branches(s *If, u usage) {
	n.expr(s.Cond, u, true)
	exhaustive := false
	for link := s; link != nil; link, _ = link.Else.(*If) {
		n.expr(link.Cond, u, false)
		_, exhaustive = link.Else.(*Block)
	}
	blocks, givers := BlocksOf(s), map[*Var]int{}
	for _, b := range blocks {
		u.thenAll(n.usageOf(b), false)
		for v, use := range n.usageOf(b) {
			if use.gives {
				givers[v]++
			}
		}
	}
	for v, count := range givers {
		u.then(v, use{gives: exhaustive && count == len(blocks)})
	}
}

func (n *narrower) expr(e Expr, u usage, surely bool) {
	for i, operand := range Operands(e) {
		n.expr(operand, u, surely && (i == 0 || !IsLazy(e)))
	}
	need := func(v *Var) {
		if n.loose[v] {
			u.then(v, use{needs: true})
		}
	}
	switch e := e.(type) {
	case *Read:
		need(e.Var)
	case *Closure:
		WalkMentions(e.Body, need)
	case *Set:
		if n.loose[e.Var] {
			u.then(e.Var, use{gives: surely})
		}
	}
}
