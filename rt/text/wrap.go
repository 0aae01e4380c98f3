package text

import (
	"slices"
	"sort"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
)

const (
	softHyphen = '\u00ad'
	// A line shaped by itself may be this much narrower than it was in its paragraph.
	slack = em / 2
	// Every grapheme is reckoned at least this wide, which bounds how far a line looks ahead.
	leastAdvance = em / 256
)

// A wrapper cuts a paragraph into lines. The advances in the whole paragraph
// tell it roughly where a line ends. It then shapes that line alone, and steps
// back if the ink does not fit.
type wrapper struct {
	*paragraph
	width     float64
	words     []int   // where a line may end
	graphemes []int   // where a word that is too long may be broken
	before    []int64 // for each place, the advances of the runes before it
	trimmed   []int   // for each place, where the spaces before it begin
}

// wrap yields the paragraph's lines, and reports whether to go on.
func (p *paragraph) wrap(width float64, yield func(*line) bool) bool {
	whole := p.set(0, len(p.runes))
	if whole.width <= width && (len(p.runes) == 0 || !hangs(p.runes[len(p.runes)-1])) {
		return yield(whole)
	}
	w := newWrapper(p, whole, width)
	for start := 0; start < len(p.runes); {
		var l *line
		if l, start = w.next(start); !yield(l) {
			return false
		}
	}
	return true
}

// hangs reports whether r takes no room at the end of a line.
func hangs(r rune) bool {
	return unicode.IsSpace(r) && r != '\u00a0' && r != '\u2007' && r != '\u202f'
}

func newWrapper(p *paragraph, whole *line, width float64) *wrapper {
	places := len(p.runes) + 1
	w := &wrapper{paragraph: p, width: width, before: make([]int64, places), trimmed: make([]int, places)}
	for _, g := range whole.glyphs {
		if p.runes[g.index] != '\t' { // whose advance depends on the line
			w.before[g.index+1] += g.advance
		}
	}
	var breaks segmenter.Segmenter
	breaks.Init(p.runes)
	for words := breaks.LineIterator(); words.Next(); {
		word := words.Line()
		w.words = append(w.words, word.Offset+len(word.Text))
	}
	for graphemes := breaks.GraphemeIterator(); graphemes.Next(); {
		g := graphemes.Grapheme()
		w.graphemes = append(w.graphemes, g.Offset+len(g.Text))
		w.before[g.Offset+1] = max(w.before[g.Offset+1], leastAdvance)
	}
	for i, r := range p.runes {
		w.before[i+1] = w.before[i] + max(w.before[i+1], 0)
		if w.trimmed[i+1] = i + 1; hangs(r) {
			w.trimmed[i+1] = w.trimmed[i]
		}
	}
	return w
}

// next returns the line that begins at start, and where the one after begins.
func (w *wrapper) next(start int) (*line, int) {
	words, graphemes := after(w.words, start), after(w.graphemes, start)
	// Indentation alone does not make a line.
	if len(words) > 1 && w.trimmed[words[0]] <= start {
		words = words[1:]
	}
	for _, ends := range [][]int{words, graphemes} {
		if l, end := w.longest(start, ends); l != nil {
			return l, end
		}
	}
	// Not even one grapheme fits. It still takes the spaces after it.
	end := graphemes[0]
	for end < len(w.runes) && hangs(w.runes[end]) {
		end++
	}
	return w.cut(start, end), end
}

func after(places []int, start int) []int {
	i, _ := slices.BinarySearch(places, start+1)
	return places[i:]
}

// longest returns the longest line that fits and stops at one of ends, or nil.
func (w *wrapper) longest(start int, ends []int) (best *line, end int) {
	room := w.width/w.scale() + slack
	low, high := 0, sort.Search(len(ends), func(i int) bool {
		return float64(w.before[w.trimmed[ends[i]]]-w.before[start]) > room
	})
	// Nearly always, one of the last two fits. Failing that, halve the range.
	for tries := 0; low < high; tries++ {
		i := high - 1
		if tries >= 2 {
			i = (low + high) / 2
		}
		if l := w.cut(start, ends[i]); l.width <= w.width {
			best, end, low = l, ends[i], i+1
		} else {
			high = i
		}
	}
	return best, end
}

// cut sets a line without the spaces at its end. A soft hyphen there shows.
func (w *wrapper) cut(start, end int) *line {
	if last := &w.runes[end-1]; *last == softHyphen && end < len(w.runes) {
		*last = '-'
		defer func() { *last = softHyphen }()
	}
	return w.set(start, max(w.trimmed[end], start))
}
