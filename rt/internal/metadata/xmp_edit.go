package metadata

import (
	"bytes"
	"slices"
)

// removeXMP returns a packet without some properties. All of a damaged packet goes,
// since a more lenient reader might find them in it.
func removeXMP(xmp []byte, unwanted func(property) bool) []byte {
	p := scan(xmp)
	if p.end == 0 {
		return nil
	}
	var edits []edit
	for _, q := range p.properties {
		if unwanted(q) {
			edits = append(edits, edit{span: q.whole})
		}
	}
	if len(edits) == 0 {
		return xmp
	}
	return compactXMP(scan(p.edited(edits)).tidied())
}

// texts returns a property's values, from scanLeaves. Of several languages it gives the default.
func (p packet) texts(q property) []string {
	items := p.items(q)
	if len(items) < 2 || !bytes.Contains(p.data[q.whole.from:p.within(q)[0].value.from], []byte(":Alt")) {
		return items
	}
	leaves := p.within(q)
	chosen := max(0, slices.IndexFunc(leaves, func(l leaf) bool {
		start := bytes.LastIndexByte(p.data[:l.value.from], '<')
		return bytes.Contains(p.data[start:l.value.from], []byte("x-default"))
	}))
	return []string{unescaped(p.text(leaves[chosen].value))}
}
