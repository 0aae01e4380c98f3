package metadata

import (
	"bytes"
	"slices"
)

// This file finds the properties in an XMP packet, so that some can be changed and
// the rest left as they were written. It knows only as much XML as that takes.

const (
	spaceRDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	blanks   = " \t\r\n"

	mostInScope = 512 // declarations, which each name is looked up among
)

// A span is a part of a packet.
type span struct{ from, to int }

// A packet is XMP, and where its parts are.
type packet struct {
	data         []byte
	root         span
	end          int // where rdf:RDF's end tag starts, or 0 if the scan did not get that far
	about        span
	inherited    []*declaration // by every description
	descriptions []description
	properties   []property
	declarations []*declaration
	leaves       []leaf // only from scanLeaves
}

// A description is a child of rdf:RDF, whose attributes and children are properties.
type description struct {
	whole      span
	afterName  int
	declared   []*declaration // by its own tag
	properties int
}

// A property says something of the picture itself. The fields of a structure are not properties.
type property struct {
	space, name  string
	whole, value span // whole has the blanks before it, and value is zero unless it is plain text
}

// A declaration binds a prefix to a namespace.
type declaration struct {
	prefix, space string
	whole         span
	used          bool
}

// An element is one that has been opened.
type element struct {
	tag
	space, local string
	scope        int // how many declarations were in scope before its own
	children     bool
}

type scanner struct {
	packet
	open  []element
	scope []*declaration
	deep  bool // leaves are wanted
	rdf   int  // the length of open inside rdf:RDF, or 0
}

// scan returns what it finds before the end of the root, or before the first error.
func scan(data []byte) packet { return (&scanner{packet: packet{data: data}}).run() }

func (s *scanner) run() packet {
	data := s.data
	for t, ok := nextTag(data, 0); ok && len(s.scope) <= mostInScope; t, ok = nextTag(data, t.whole.to) {
		if !t.closes {
			s.enter(t)
		}
		if (t.closes || t.empty) && (!s.leave(t) || len(s.open) == 0) {
			break
		}
	}
	if s.root.to == 0 {
		s.end = 0
	}
	return s.packet
}

// level returns 1 in a description, 2 in a property, and so on.
func (s *scanner) level() int {
	if s.rdf == 0 {
		return 0
	}
	return len(s.open) - s.rdf
}

func (s *scanner) enter(t tag) {
	e := element{tag: t, scope: len(s.scope)}
	var plain []attribute
	for _, a := range t.attributes {
		if prefix, ok := bytes.CutPrefix(a.name, []byte("xmlns")); ok && (len(prefix) == 0 || prefix[0] == ':') {
			d := &declaration{prefix: string(bytes.TrimPrefix(prefix, []byte(":"))), space: s.text(a.value), whole: a.whole}
			s.scope, s.declarations = append(s.scope, d), append(s.declarations, d)
		} else {
			plain = append(plain, a)
		}
	}
	if len(s.scope) > mostInScope {
		plain = nil
	}
	e.space, e.local = s.resolve(t.name)
	if len(s.open) > 0 {
		s.open[len(s.open)-1].children = true
	}
	if s.open = append(s.open, e); s.rdf == 0 && s.end == 0 && e.space == spaceRDF && e.local == "RDF" {
		s.rdf, s.inherited = len(s.open), slices.Clone(s.scope)
	}
	if s.level() == 1 {
		s.descriptions = append(s.descriptions, description{afterName: t.whole.from + 1 + len(t.name), declared: slices.Clone(s.scope[e.scope:])})
	}
	for _, a := range plain {
		switch space, name := s.resolve(a.name); {
		case bytes.HasPrefix(a.name, []byte("xml:")):
		case s.level() != 1:
			s.addLeaf(space, name, a.value, s.open)
		case name == "about" && (space == spaceRDF || space == ""):
			s.about = a.value
		case space != spaceRDF:
			s.add(property{space, name, a.whole, a.value})
			s.addLeaf(space, name, a.value, s.open)
		}
	}
}

// leave reports whether a tag ends the innermost element.
func (s *scanner) leave(t tag) bool {
	if len(s.open) == 0 || !bytes.Equal(t.name, s.open[len(s.open)-1].name) {
		return false
	}
	e := s.open[len(s.open)-1]
	whole := span{len(bytes.TrimRight(s.data[:e.whole.from], blanks)), t.whole.to}
	if s.level() > 1 && !e.children && !e.empty {
		s.addLeaf(e.space, e.local, span{e.whole.to, t.whole.from}, s.open[:len(s.open)-1])
	}
	switch {
	case s.level() == 2 && (e.children || e.empty):
		s.add(property{e.space, e.local, whole, span{}})
	case s.level() == 2:
		s.add(property{e.space, e.local, whole, span{e.whole.to, t.whole.from}})
	case s.level() == 1:
		s.descriptions[len(s.descriptions)-1].whole = whole
	case len(s.open) == s.rdf:
		if s.rdf = 0; !e.empty {
			s.end = t.whole.from
		}
	}
	if s.open, s.scope = s.open[:len(s.open)-1], s.scope[:e.scope]; len(s.open) == 0 {
		s.root = span{e.whole.from, t.whole.to}
	}
	return true
}

func (s *scanner) add(p property) {
	s.properties = append(s.properties, p)
	s.descriptions[len(s.descriptions)-1].properties++
}

// resolve splits a name into its namespace, which is empty if it has none, and the rest.
func (s *scanner) resolve(name []byte) (space, local string) {
	prefix, rest, found := bytes.Cut(name, []byte(":"))
	if !found {
		prefix, rest = nil, name
	}
	if d := lookUp(s.scope, string(prefix)); d != nil {
		d.used, space = true, d.space
	}
	return space, string(rest)
}

func lookUp(scope []*declaration, prefix string) *declaration {
	for _, d := range slices.Backward(scope) {
		if d.prefix == prefix {
			return d
		}
	}
	return nil
}

func (p packet) text(s span) string { return string(p.data[s.from:s.to]) }

func (p packet) property(space, name string) (property, bool) {
	for _, q := range p.properties {
		if q.space == space && q.name == name {
			return q, true
		}
	}
	return property{}, false
}

// An edit puts text in the place of a span.
type edit struct {
	span
	text string
}

// edited returns the packet's data with edits. It ignores one that starts inside another.
func (p packet) edited(edits []edit) []byte {
	if len(edits) == 0 {
		return p.data
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return a.from - b.from })
	var out []byte
	at := 0
	for _, e := range edits {
		if e.from >= at {
			out, at = append(append(out, p.data[at:e.from]...), e.text...), e.to
		}
	}
	return append(out, p.data[at:]...)
}
