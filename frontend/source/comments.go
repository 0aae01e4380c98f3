package source

import (
	"slices"
	"strings"
)

// An Origin is the text of a statement, and the comments around it.
type Origin struct {
	Span     Span
	Comments Comments
}

// Source returns o, for the statement that embeds it.
func (o *Origin) Source() *Origin { return o }

// Extent returns the statement's span.
func (o *Origin) Extent() Span { return o.Span }

// A Remark is one line of a comment, without the comment's delimiters.
type Remark struct {
	Text string
	Gap  bool // a blank line comes before it
}

// Comments are what surrounds a statement or a declaration.
type Comments struct {
	Above  []Remark
	Gap    bool   // a blank line comes directly before the statement
	Beside string // follows it on its last line
}

// Empty reports whether there is no text, though there may be a gap.
func (c Comments) Empty() bool { return len(c.Above) == 0 && c.Beside == "" }

// Doc returns the comment that describes a declaration, as one line: the one
// beside it, or else the paragraph directly above.
func (c Comments) Doc() string {
	words := strings.Fields(c.Beside)
	if len(words) == 0 {
		for _, remark := range c.Above[c.paragraph():] {
			words = append(words, strings.Fields(remark.Text)...)
		}
	}
	return strings.Join(words, " ")
}

// Detach removes and returns the remarks that a blank line sets apart from
// the declaration. Before a script's first, they describe the whole script.
func (c *Comments) Detach() []Remark {
	start := c.paragraph()
	detached := c.Above[:start:start]
	c.Above = c.Above[start:]
	return detached
}

// Follow takes over the comments of an earlier statement that has gone.
func (c *Comments) Follow(gone Comments) {
	above := slices.Clone(gone.Above)
	if c.Beside == "" {
		c.Beside = gone.Beside
	} else if gone.Beside != "" {
		above, gone.Gap = append(above, Remark{gone.Beside, gone.Gap}), false
	}
	if c.Above = append(above, c.Above...); len(c.Above) > len(above) {
		c.Above[len(above)].Gap = c.Above[len(above)].Gap || gone.Gap
	} else {
		c.Gap = c.Gap || gone.Gap
	}
}

// paragraph returns where the remarks that touch the statement start.
func (c Comments) paragraph() int {
	if c.Gap {
		return len(c.Above)
	}
	for i := len(c.Above) - 1; i > 0; i-- {
		if c.Above[i].Gap {
			return i
		}
	}
	return 0
}
