package rt

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// Counting characters
//
// Strings are UTF-8, so finding a length or a place means reading from the start,
// and a loop that walks a string would do so on every round. The last long strings
// that were measured are therefore remembered, for all the runs in a process. A new
// one that shares their memory, because Substring or Join made it, is counted by the
// difference.

const (
	stride     = 64  // characters from one mark to the next
	longString = 512 // bytes; a shorter one is just read

	// Past the first few, indexes must not keep much alive.
	fewIndexes, mostIndexes, mostIndexed = 8, 256, 64 << 20
)

// A runeIndex is what is known of one string.
type runeIndex struct {
	text   string
	length int
	marks  []int32 // where characters 0, stride, 2*stride and so on start, as far as is known
}

type runeIndexCache struct {
	sync.Mutex
	recent []runeIndex // the latest first
}

var runeIndexes runeIndexCache

// forget lets go of the strings, so that they can be collected.
func (l *runeIndexCache) forget() {
	l.Lock()
	defer l.Unlock()
	l.recent = nil
}

func (l *runeIndexCache) length(s string) int {
	l.Lock()
	defer l.Unlock()
	return l.of(s).length
}

// offsets is byteOffset of two places.
func (l *runeIndexCache) offsets(s string, from, to int) (int, int) {
	l.Lock()
	defer l.Unlock()
	r := l.of(s)
	return r.offset(from), r.offset(to)
}

func (l *runeIndexCache) of(s string) *runeIndex {
	nearest, least := 0, len(s)
	for i := 0; i < len(l.recent) && least > 0; i++ {
		if cost := l.recent[i].distance(s); cost < least {
			nearest, least = i, cost
		}
	}
	switch {
	case least == len(s):
		l.add(runeIndex{text: s, length: utf8.RuneCountInString(s)})
	case least > 0:
		l.add(l.recent[nearest].movedTo(s))
	default:
		r := l.recent[nearest]
		copy(l.recent[1:], l.recent[:nearest])
		l.recent[0] = r
	}
	return &l.recent[0]
}

func (l *runeIndexCache) add(r runeIndex) {
	l.recent = slices.Insert(l.recent, 0, r)
	for i, bytes := fewIndexes, 0; i < len(l.recent); i++ {
		if bytes += len(l.recent[i].text); bytes > mostIndexed || i == mostIndexes {
			l.recent = slices.Delete(l.recent, i, len(l.recent))
		}
	}
}

// ends returns where s starts and ends, counting from the start of the index's text.
func (r *runeIndex) ends(s string) (from, to int) {
	from = int(addressOf(s) - addressOf(r.text))
	return from, from + len(s)
}

// distance returns how many bytes must be read to count s by this index.
func (r *runeIndex) distance(s string) int {
	from, to := r.ends(s)
	if from >= len(r.text) || to <= 0 {
		return len(s)
	}
	// Counts add up only where no character is cut in two.
	if !startsCharacter(r.text, from) || !startsCharacter(r.text, to) || !startsCharacter(s, -from) || !startsCharacter(s, len(r.text)-from) {
		return len(s)
	}
	return max(from, -from) + max(to-len(r.text), len(r.text)-to)
}

func startsCharacter(s string, offset int) bool {
	return offset <= 0 || offset >= len(s) || utf8.RuneStart(s[offset])
}

// movedTo returns the index of a string that overlaps r's.
func (r *runeIndex) movedTo(s string) runeIndex {
	from, to := r.ends(s)
	gained := utf8.RuneCountInString(s[:max(-from, 0)]) + utf8.RuneCountInString(s[min(len(r.text)-from, len(s)):])
	lost := utf8.RuneCountInString(r.text[:max(from, 0)]) + utf8.RuneCountInString(r.text[min(to, len(r.text)):])
	moved := runeIndex{text: s, length: r.length + gained - lost}
	if from == 0 {
		// The two may add marks to one array, but would write the same there.
		kept, _ := slices.BinarySearch(r.marks, int32(len(s)))
		moved.marks = r.marks[:kept]
	}
	return moved
}

func (r *runeIndex) offset(n int) int {
	switch {
	case n >= r.length:
		return len(r.text)
	case r.length == len(r.text):
		return n
	case n < stride:
		return byteOffset(r.text, n)
	case len(r.marks) == 0:
		r.marks = []int32{0}
	}
	for len(r.marks) <= n/stride {
		last := r.marks[len(r.marks)-1]
		r.marks = append(r.marks, last+int32(byteOffset(r.text[last:], stride)))
	}
	mark := int(r.marks[n/stride])
	return mark + byteOffset(r.text[mark:], n%stride)
}

// byteOffset finds character number n of s, or its end.
func byteOffset(s string, n int) int {
	for offset := range s {
		if n == 0 {
			return offset
		}
		n--
	}
	return len(s)
}
