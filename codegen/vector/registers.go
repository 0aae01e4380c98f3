package vector

import "slices"

const registers = 16

// An allocator gives out the vector registers. The code is one straight run,
// so the best value to evict is known: the one whose next use is farthest.
type allocator struct {
	holds   [registers]*node
	uses    map[*node][]int // the instructions that read each node, in order
	spilled int
	spill   func(register int, to place)
	load    func(from place, register int)
}

func newAllocator(p *program, spill func(int, place), load func(place, int)) *allocator {
	a := &allocator{uses: map[*node][]int{}, spill: spill, load: load}
	for i, n := range p.nodes {
		n.place = place{} // an earlier allocation may have spilled it
		for _, arg := range n.args {
			a.uses[arg] = append(a.uses[arg], i)
		}
	}
	for _, m := range slices.Concat(p.stores, p.totals) {
		a.uses[m.from] = append(a.uses[m.from], len(p.nodes))
	}
	return a
}

// nextUse returns the first instruction from at on that reads n, or -1.
func (a *allocator) nextUse(n *node, at int) int {
	uses := a.uses[n]
	if i, _ := slices.BinarySearch(uses, at); i < len(uses) {
		return uses[i]
	}
	return -1
}

// free returns a register whose content is not needed from at on, saving one
// if it must. The nodes to keep are never evicted.
func (a *allocator) free(at int, keep []*node) int {
	victim, farthest := 0, -1
	for register, n := range a.holds {
		next := a.nextUse(n, at)
		if next < 0 {
			return register
		}
		if next > farthest && !slices.Contains(keep, n) {
			victim, farthest = register, next
		}
	}
	if n := a.holds[victim]; n.place.kind == nowhereYet {
		n.place = place{kind: inSpill, index: a.spilled}
		a.spilled++
		a.spill(victim, n.place)
	}
	return victim
}

// require has n in a register for instruction at.
func (a *allocator) require(n *node, at int, keep []*node) int {
	register := slices.Index(a.holds[:], n)
	if register < 0 {
		register = a.free(at, keep)
		a.load(n.place, register)
		a.holds[register] = n
	}
	return register
}

// An assignment is the registers of one instruction.
type assignment struct {
	sources  map[*node]int // of the arguments that are in one
	register int
}

// allocate finds a register for the result of instruction at, which may be
// that of an argument that it is the last to read.
func (a *allocator) allocate(n *node, at int) assignment {
	result := assignment{sources: map[*node]int{}}
	for _, arg := range n.args {
		if register := slices.Index(a.holds[:], arg); register >= 0 {
			result.sources[arg] = register
		}
	}
	result.register = a.free(at+1, n.args)
	a.holds[result.register] = n
	return result
}
