package scan

// Operators parses binary operators that group to the left. The levels run
// from the loosest to the tightest.
func Operators[E any](p *Parser, levels [][]string, operand func() E, join func(x E, op Token, y E) E) E {
	if len(levels) == 0 {
		return operand()
	}
	x := Operators(p, levels[1:], operand, join)
	links := 0
	for previous := (Token{}); p.At(levels[0]...); links++ {
		p.Link()
		op := p.Next()
		x = join(x, op, Operators(p, levels[1:], operand, join))
		p.WarnOfChain(previous, op)
		p.warnOfLoneValue(op)
		previous = op
	}
	p.Unlink(links)
	return x
}

// List parses items separated by commas, between parentheses.
func List[E any](p *Parser, item func() E) []E {
	var items []E
	p.Expect("(")
	for !p.Accept(")") {
		if len(items) > 0 && !p.Accept(",") {
			p.Expected(`"," or ")"`)
		}
		items = append(items, item())
	}
	return items
}
