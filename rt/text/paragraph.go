package text

import (
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
	"golang.org/x/text/unicode/norm"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// Marks and isolates beyond these limits are dropped.
const (
	maxMarks = 30 // on one letter; no language has so many
	// Unicode ignores deeper isolates, and matching them takes quadratic time.
	maxIsolates = 125
)

const lineEnds = "\n\r\v\f\u0085\u2028\u2029"

// A paragraph is the text between two line ends.
type paragraph struct {
	*style
	runes  []rune
	traits []traits // of each rune
	level  int8     // odd if the paragraph runs from right to left
}

// Neighbours with the same traits are shaped together.
type traits struct {
	face   *typeface
	script language.Script
	level  int8 // of bidirectional embedding
}

func (s *style) paragraphs(text string) iter.Seq[*paragraph] {
	return func(yield func(*paragraph) bool) {
		// Many fonts have é, but no accent to put on an e.
		rest := norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n"))
		for {
			end := strings.IndexAny(rest, lineEnds)
			if end < 0 {
				yield(s.newParagraph(rest))
				return
			}
			if !yield(s.newParagraph(rest[:end])) {
				return
			}
			_, length := utf8.DecodeRuneInString(rest[end:])
			rest = rest[end+length:]
		}
	}
}

// usable returns the characters of a paragraph that can affect its look.
func usable(text string) []rune {
	runes := make([]rune, 0, len(text))
	marks, isolates := 0, 0
	for _, r := range text {
		switch {
		case unicode.IsControl(r) && r != '\t':
			continue
		case isMark(r):
			if marks++; marks > maxMarks {
				continue
			}
		case '\u2066' <= r && r <= '\u2068':
			if isolates == maxIsolates {
				continue
			}
			isolates++
		case r == '\u2069':
			isolates = max(isolates-1, 0)
		default:
			marks = 0
		}
		runes = append(runes, r)
	}
	return runes
}

func isMark(r rune) bool { return r >= 0x300 && unicode.IsMark(r) }

// About what shaping one byte of text takes.
const bytesPerByte = 64

func (s *style) newParagraph(text string) *paragraph {
	s.env.Check()
	if most := limit.StringBytes / bytesPerByte; int64(len(text)) > most {
		fault.Raise("a paragraph of %d bytes is past the limit of %d", len(text), most)
	}
	runes := usable(text)
	p := &paragraph{style: s, runes: runes, traits: make([]traits, len(runes))}
	p.findFaces()
	p.findScripts()
	p.findLevels()
	return p
}

// findFaces keeps a letter and its marks in one font, if any has them all.
func (p *paragraph) findFaces() {
	for from, to := 0, 0; from < len(p.runes); from = to {
		for to++; to < len(p.runes) && (isMark(p.runes[to]) || isJoiner(p.runes[to])); {
			to++
		}
		face := p.faceWith(p.runes[from:to])
		for i := from; i < to; i++ {
			if p.traits[i].face = face; face == nil {
				p.traits[i].face = p.faceFor(p.runes[i])
			}
		}
	}
}

func isJoiner(r rune) bool { return r == '\u200c' || r == '\u200d' }

// faceWith returns the first font that has all the characters, or nil.
func (s *style) faceWith(runes []rune) *typeface {
	for _, face := range s.faces {
		if face.has(runes) {
			return face
		}
	}
	if !s.canFallBack {
		return nil
	}
	s.faces, s.canFallBack = append(s.faces, builtIn[defaultFont]()), false
	return s.faceWith(runes)
}

// faceFor returns the font that draws a character, if only as a box.
func (s *style) faceFor(r rune) *typeface {
	if face := s.faceWith([]rune{r}); face != nil {
		return face
	}
	if s.warned == nil {
		s.warned = map[rune]bool{}
	}
	if !s.warned[r] {
		s.warned[r] = true
		s.env.Warn(fmt.Sprintf("no font has the character %#U: add one that does to the list of fonts", r))
	}
	return s.faces[0]
}

// findScripts gives spaces, digits and punctuation the script of the letter
// before them, or else of the first.
func (p *paragraph) findScripts() {
	current := language.Common
	for i, r := range p.runes {
		if script := language.LookupScript(r); script.Strong() && script != language.Unknown {
			if current == language.Common {
				for j := range i {
					p.traits[j].script = script
				}
			}
			current = script
		}
		p.traits[i].script = current
	}
}

// findLevels runs the Unicode bidirectional algorithm.
func (p *paragraph) findLevels() {
	const firstRightToLeft = 0x590
	if !slices.ContainsFunc(p.runes, func(r rune) bool { return r >= firstRightToLeft }) {
		return
	}
	// A tab always gets the level of its paragraph.
	runs := new(bidi.Paragraph).Segment(append(slices.Clip(p.runes), '\t'), bidi.Neutral)
	// The public runs merge levels 0 and 2, which would put a number that ends
	// a Hebrew phrase on the wrong side of the English after it.
	levels := reflect.ValueOf(runs).FieldByName("levels")
	for i := range p.traits {
		p.traits[i].level = int8(levels.Index(i).Int())
	}
	p.level = int8(levels.Index(len(p.runes)).Int())
}
