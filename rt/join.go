package rt

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unsafe"
	"weak"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

// Strings that grow
//
// A long result of Join lies in a buffer with room at both ends. If it is joined
// again, and the room beside it is still free, only the new parts are copied. A
// byte is written once, before any string covers it, so the strings that share a
// buffer never see a change.

// Below this many bytes, copying costs less than finding the buffer.
const longJoin = 1024

// Join concatenates. It stands for + where a string may keep growing: it takes
// time for the parts that are added, and stops at the limit on a string's length.
func Join(parts ...string) string {
	length, longest := 0, 0
	for i, part := range parts {
		checkLength(int64(length) + int64(len(part)))
		if length += len(part); len(part) > len(parts[longest]) {
			longest = i
		}
	}
	if length < longJoin || len(parts[longest]) < length/2 {
		return strings.Join(parts, "")
	}
	before := 0
	for _, part := range parts[:longest] {
		before += len(part)
	}
	text, inPlace := buffers.claim(parts[longest], before, length)
	rest := text
	for i, part := range parts {
		if i != longest || !inPlace {
			copy(rest, part)
		}
		rest = rest[len(part):]
	}
	return unsafe.String(&text[0], length)
}

func checkLength(bytes int64) {
	if bytes > limit.StringBytes {
		fault.Raise("a string would be longer than the limit of %d MiB", limit.StringBytes>>20)
	}
}

// A buffer is known by a weak pointer, so it lives only as long as its strings.
type buffer struct {
	data     weak.Pointer[byte]
	address  uintptr
	size     int
	from, to int // the part that has been written
}

type bufferList struct {
	sync.Mutex
	all  []*buffer // by address
	live int       // how many there were at the last sweep
}

var buffers bufferList

func addressOf(s string) uintptr { return uintptr(unsafe.Pointer(unsafe.StringData(s))) }

// find returns the buffer that s lies in and its bytes, or nil.
func (l *bufferList) find(s string) (*buffer, []byte) {
	i := l.after(addressOf(s)) - 1
	if i < 0 || addressOf(s) >= l.all[i].address+uintptr(l.all[i].size) {
		return nil, nil
	}
	b := l.all[i]
	if data := b.data.Value(); data != nil {
		return b, unsafe.Slice(data, b.size)
	}
	return nil, nil
}

// after returns the index of the first buffer that starts past the address.
func (l *bufferList) after(address uintptr) int {
	return sort.Search(len(l.all), func(i int) bool { return l.all[i].address > address })
}

// claim returns the bytes for a string of some length, in which s is to start at
// the given place. It reports whether s is there already.
func (l *bufferList) claim(s string, place, length int) (text []byte, inPlace bool) {
	l.Lock()
	defer l.Unlock()
	b, data := l.find(s)
	front, back := place > 0, place+len(s) < length
	if b != nil {
		start := int(addressOf(s) - b.address)
		from, to := start-place, start-place+length
		if (!front || start == b.from && from >= 0) && (!back || start+len(s) == b.to && to <= b.size) {
			b.from, b.to = min(b.from, from), max(b.to, to)
			return data[from:to], true
		}
		// One that has grown at the other end may well do so again.
		front, back = front || b.from > 0, back || b.to < b.size
	}
	room := length / 2
	from := room * int(Int(front))
	data = make([]byte, from+length+room*int(Int(back)))
	l.add(&buffer{weak.Make(&data[0]), uintptr(unsafe.Pointer(&data[0])), len(data), from, from + length})
	return data[from : from+length], false
}

// add also forgets dead buffers: those whose memory b has taken, and now and then all.
func (l *bufferList) add(b *buffer) {
	if len(l.all) > 2*l.live+16 {
		l.all = slices.DeleteFunc(l.all, func(b *buffer) bool { return b.data.Value() == nil })
		l.live = len(l.all)
	}
	l.all = slices.Replace(l.all, l.after(b.address-1), l.after(b.address+uintptr(b.size)-1), b)
}

// allocationOf returns the memory that s keeps in use, as far as that is known.
func allocationOf(s string) (start *byte, size int) {
	buffers.Lock()
	defer buffers.Unlock()
	if b, data := buffers.find(s); b != nil {
		return &data[0], b.size
	}
	return unsafe.StringData(s), len(s)
}
