package loops

import (
	"fmt"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A plan is how to run a loop whose iterations are independent.
type plan struct {
	*counted
	scalars     []*scalar
	histograms  []*ir.Var
	distinct    []pair
	counterLive bool
	rows        *counted // the inner loop, if the two change places
	firstRow    ir.Expr
}

// A planner decides on the loops of one function.
type planner struct {
	*optimiser
	function *ir.Func
	reads    map[*ir.Var]int
	path     []position // to the current statement, outermost first
	depth    int        // how many loops enclose it
	plans    map[*ir.Loop]*plan
}

func newPlanner(o *optimiser, f *ir.Func, body *ir.Block) *planner {
	return &planner{optimiser: o, function: f, reads: countReads(body), plans: map[*ir.Loop]*plan{}}
}

// walk visits the loops from the outermost in, for as long as visit says to go deeper.
func (p *planner) walk(b *ir.Block, visit func(*ir.Loop) (deeper bool)) {
	for i, s := range b.Stmts {
		p.path = append(p.path, position{b, i})
		if l, ok := s.(*ir.Loop); !ok {
			for _, inner := range ir.BlocksOf(s) {
				p.walk(inner, visit)
			}
		} else if visit(l) {
			p.depth++
			p.walk(l.Body, visit)
			p.depth--
		}
		p.path = p.path[:len(p.path)-1]
	}
}

func (p *planner) loop(l *ir.Loop) (deeper bool) {
	plan, why := p.plan(l)
	if plan == nil {
		p.decide(l, "runs in order: "+why)
		return true
	}
	p.plans[l] = plan
	p.explain(plan)
	for _, inner := range loopsIn(l.Body) {
		p.decide(inner, fmt.Sprintf("runs inside the bands of the loop on line %d", l.Span.Line()))
	}
	return false
}

// decide records a verdict on one of the function's own loops. An inlined
// loop is judged where it is written.
func (p *planner) decide(l *ir.Loop, verdict string) {
	if p.owners[l.Span] == p.function {
		p.note(l).Verdict = verdict
	}
}

func (p *planner) explain(plan *plan) {
	p.decide(plan.loop, "runs in bands on all cores")
	note := p.note(plan.loop)
	if plan.rows != nil {
		note.add("each band of columns is worked through row by row")
	}
	for _, two := range plan.distinct {
		noun := map[bool]string{false: "image", true: "list"}[ir.IsList(two[0].Type)]
		note.add("it runs in order if %q and %q turn out to be the same %s", two[0].Name, two[1].Name, noun)
	}
	for _, list := range plan.histograms {
		note.add("%q is a histogram: each core counts in a copy, and the copies are added up", list.Name)
	}
	for _, s := range plan.scalars {
		if s.reduction != nil {
			note.add("%q is a %s of the bands' parts", s.v.Name, s.reduction.noun)
		}
	}
}

// plan returns a plan, or else the reason why there is none.
func (p *planner) plan(l *ir.Loop) (*plan, string) {
	plan, accesses, obstacle := p.independence(l)
	if obstacle == nil {
		obstacle = p.findLive(plan)
	}
	if obstacle == nil {
		obstacle = p.checkHistograms(plan)
	}
	if obstacle != nil {
		return nil, obstacle.describe(l.Span)
	}
	shape := p.measure(l)
	again := p.depth > 0 || p.effects.Of(p.function).Repeated
	// A loop over text is as short as a caption or a list of labels.
	if p.isWindow(plan.counted) || shape.depth == 1 && (again || !shape.pixels) || shape.text && !shape.pixels {
		return nil, "it is independent, but too little work to share out"
	}
	if walksColumns(accesses) {
		p.interchange(plan)
	}
	return plan, ""
}

// independence proves that the order of a loop's iterations does not matter.
func (o *optimiser) independence(l *ir.Loop) (*plan, []access, *obstacle) {
	c, obstacle := o.count(l, l.Cond)
	if obstacle != nil {
		return nil, nil, obstacle
	}
	if obstacle := o.checkControl(c); obstacle != nil {
		return nil, nil, obstacle
	}
	plan := &plan{counted: c}
	if plan.scalars, obstacle = o.scalarsOf(c); obstacle != nil {
		return nil, nil, obstacle
	}
	t, obstacle := o.trace(c)
	if obstacle != nil {
		return nil, nil, obstacle
	}
	images, obstacle := checkPixels(t.accesses, t.step)
	if obstacle != nil {
		return nil, nil, obstacle
	}
	histograms, lists, obstacle := checkElements(t.touched, t.step)
	plan.histograms, plan.distinct = histograms, append(images, lists...)
	return plan, t.accesses, obstacle
}

func (p *planner) findLive(plan *plan) *obstacle {
	reads := countReads(plan.loop)
	_, declared := plan.loop.Init.(*ir.Declare)
	plan.counterLive = !(declared && plan.start() != nil) && p.liveAfter(plan.counter, reads[plan.counter])
	for _, s := range plan.scalars {
		s.live = s.reduction != nil || p.liveAfter(s.v, reads[s.v])
		if s.flagged() && !p.traceable(s.v, plan.body) {
			return blocked(firstWrite(plan.body, s.v, plan.loop.Span), "sets %q in some iterations only, and it is used after the loop", s.v.Name)
		}
	}
	return nil
}

// flagged reports whether a band must record that it has assigned the variable.
func (s *scalar) flagged() bool { return s.live && s.reduction == nil && !s.definite }

// interchange puts the loop over rows outside the one over columns, if the
// nest is a plain rectangle. The columns are independent, and each still sees
// its rows in order, so only the variables need a second look.
func (p *planner) interchange(plan *plan) {
	stmts := plan.body.Stmts
	if len(stmts) == 0 || len(stmts) > 2 || !plan.byOne() {
		return
	}
	inner, ok := stmts[len(stmts)-1].(*ir.Loop)
	if !ok {
		return
	}
	rows, _ := p.count(inner, inner.Cond)
	if rows == nil || !rows.byOne() || p.checkControl(rows) != nil || !plan.changes.spares(rows.limit) {
		return
	}
	first := rows.start()
	if len(stmts) == 2 && inner.Init == nil && assigns(stmts[0], rows.counter) {
		first = ir.OwnExpr(stmts[0])
	} else if len(stmts) == 2 {
		return
	}
	if first == nil || !plan.changes.spares(first) {
		return
	}
	for _, s := range plan.scalars {
		if u := p.follow(s.v, rows.body); s.v != rows.counter && s.reduction == nil && (u.exposed || s.live && !u.definite()) {
			return
		}
	}
	plan.rows, plan.firstRow = rows, first
}
