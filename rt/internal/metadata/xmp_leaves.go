package metadata

import (
	"slices"
	"sort"
)

// A leaf is a plain value at any depth: that of a property, of a structure's field, or
// of an array's item, which has the array's name.
type leaf struct {
	space, name string
	value       span
	parent      int // where the element that holds it starts, which the fields of a structure share
}

// scanLeaves is scan for a caller that looks inside properties.
func scanLeaves(data []byte) packet { return (&scanner{packet: packet{data: data}, deep: true}).run() }

// addLeaf notes a value that lies inside some elements.
func (s *scanner) addLeaf(space, name string, value span, around []element) {
	const mostWrappers = 4 // as in rdf:Bag, rdf:li, rdf:Description and rdf:value
	if !s.deep || s.level() == 0 || space == spaceRDF && name != "li" && name != "value" {
		return
	}
	for _, e := range slices.Backward(around[max(len(around)-mostWrappers, 0):]) {
		if space == spaceRDF {
			space, name = e.space, e.local
		}
	}
	s.leaves = append(s.leaves, leaf{space, name, value, around[len(around)-1].whole.from})
}

// within returns the leaves of a property.
func (p packet) within(q property) []leaf {
	before := func(at int) int {
		return sort.Search(len(p.leaves), func(i int) bool { return p.leaves[i].value.from >= at })
	}
	return p.leaves[before(q.whole.from):before(q.whole.to)]
}

// items returns the texts of an array, without their qualifiers.
func (p packet) items(q property) (texts []string) {
	for _, l := range p.within(q) {
		if l.space == q.space && l.name == q.name {
			texts = append(texts, unescaped(p.text(l.value)))
		}
	}
	return texts
}
