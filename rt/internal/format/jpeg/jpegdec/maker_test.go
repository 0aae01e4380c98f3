package jpegdec

import (
	"bytes"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A recipe describes a file of random coefficients.
type recipe struct {
	width, height int
	sampling      []byte // of each component, as a frame gives it
	interval      int
	progressive   bool
	separate      bool // a scan for each component
	bare          bool // no Huffman tables
	runs          bool // a progression with its own tables joins the ends of blocks into runs
	selects       bool // a progression has bands, but no refining
	wide          bool // 16-bit quantisation steps
}

// A maker writes a recipe's file, and knows what it should decode to.
type maker struct {
	recipe
	maxH, maxV int
	empty      int                   // blocks whose end has yet to be written
	deferred   []byte                // their corrections
	blocks     []map[[2]int]*[64]int // by component and place, in zigzag order
	steps      [64]int
	codes      [2]*code
	out        []byte
	pending    []byte // bits
}

func (r recipe) make() *maker {
	m := &maker{recipe: r}
	frame := []byte{8, byte(r.height >> 8), byte(r.height), byte(r.width >> 8), byte(r.width), byte(len(r.sampling))}
	for i, s := range r.sampling {
		m.maxH, m.maxV = max(m.maxH, int(s>>4)), max(m.maxV, int(s&15))
		m.blocks, frame = append(m.blocks, map[[2]int]*[64]int{}), append(frame, byte(i+1), s, 0)
	}
	m.out = []byte{0xff, markerStart}
	m.writeTables()
	m.segment(markerInterval, byte(r.interval>>8), byte(r.interval))
	if !r.progressive {
		m.segment(markerBaseline+1, frame...)
		m.scans(r.separate, 0, 63, 0, 0)
	} else if r.selects {
		m.segment(markerProgressive, frame...)
		m.scans(r.separate, 0, 0, 0, 0)
		m.scans(true, 1, 8, 0, 0)
		m.scans(true, 9, 63, 0, 0)
	} else {
		m.segment(markerProgressive, frame...)
		m.scans(r.separate, 0, 0, 0, 1)
		m.scans(true, 6, 63, 0, 2)
		m.scans(true, 1, 5, 0, 2)
		m.scans(true, 1, 63, 2, 1)
		m.scans(r.separate, 0, 0, 1, 0)
		m.scans(true, 1, 63, 1, 0)
	}
	m.out = append(m.out, 0xff, markerEnd)
	return m
}

func (m *maker) segment(marker byte, body ...byte) {
	m.out = append(append(m.out, 0xff, marker, byte((len(body)+2)>>8), byte(len(body)+2)), body...)
}

func (m *maker) writeTables() {
	table := []byte{0}
	for k := range m.steps {
		if m.steps[k] = 1 + k%3; m.wide {
			m.steps[k] += k / 63 * 256
			table[0], table = 0x10, append(table, byte(m.steps[k]>>8))
		}
		table = append(table, byte(m.steps[k]))
	}
	m.segment(markerQuantise, table...)
	standard := standardTables().huffman
	if m.codes = [2]*code{standard[0][0], standard[1][0]}; m.bare {
		return
	}
	if m.runs {
		// The longest words go to runs of 2 to 127 blocks.
		copy(m.codes[1].symbols[156:], "\x10\x20\x30\x40\x50\x60")
		m.codes[1].symbols[5], m.codes[1].symbols[156] = m.codes[1].symbols[156], m.codes[1].symbols[5]
	}
	for class, c := range m.codes {
		// Another order shows that the file's own tables are used.
		c.symbols[0], c.symbols[5] = c.symbols[5], c.symbols[0]
		m.segment(markerHuffman, slices.Concat([]byte{byte(class << 4)}, c.counts, c.symbols)...)
	}
}

// block returns blocks that range from flat to full.
func (m *maker) block(c, x, y int) *[64]int {
	if b := m.blocks[c][[2]int{x, y}]; b != nil {
		return b
	}
	r := rand.New(rand.NewPCG(uint64(c), uint64(x<<16|y)))
	b := &[64]int{r.IntN(1200) - 600}
	sparse := 1 + r.IntN(3)*r.IntN(15)
	for k := range min(r.IntN(90), 63) {
		if limit := 1 + 60/(k+1); r.IntN(sparse) == 0 {
			b[k+1] = r.IntN(2*limit+1) - limit
		}
	}
	switch kind := (x/3 + y) % 5; {
	case m.runs && kind < 2:
		clear(b[3*kind+1:])
	case m.runs && kind == 2: // long stretches of corrections
		for k := 1; k < 64; k++ {
			b[k] = (4 + r.IntN(4)) * (1 - 2*r.IntN(2))
		}
		b[30+r.IntN(34)] = r.IntN(2)
	}
	m.blocks[c][[2]int{x, y}] = b
	return b
}

func (m *maker) scans(separate bool, first, last int, high, low byte) {
	size := len(m.sampling)
	if separate {
		size = 1
	}
	for group := range slices.Chunk([]int{0, 1, 2, 3}[:len(m.sampling)], size) {
		header := []byte{byte(size)}
		for _, c := range group {
			header = append(header, byte(c+1), 0)
		}
		m.segment(markerScan, append(header, byte(first), byte(last), high<<4|low)...)
		m.scan(group, first, last, high > 0, low)
	}
}

func (m *maker) scan(group []int, first, last int, refines bool, shift byte) {
	factors := func(c int) (h, v int) { return int(m.sampling[c] >> 4), int(m.sampling[c] & 15) }
	h, v := 1, 1
	if len(group) == 1 {
		h, v = factors(group[0])
		factors = func(int) (int, int) { return 1, 1 }
	}
	across, down := pixel.CeilDiv(m.width*h, 8*m.maxH), pixel.CeilDiv(m.height*v, 8*m.maxV)
	var dc [4]int
	for mcu := range across * down {
		if m.interval > 0 && mcu > 0 && mcu%m.interval == 0 {
			m.flush()
			m.out, dc = append(m.out, 0xff, 0xff, byte(markerRestart+(mcu/m.interval-1)%8)), [4]int{}
		}
		for _, c := range group {
			h, v := factors(c)
			for i := range h * v {
				b := m.block(c, mcu%across*h+i%h, mcu/across*v+i/h)
				if first == 0 && refines {
					m.put(b[0]>>shift, 1)
				} else if first == 0 {
					m.symbol(0, 0, b[0]>>shift-dc[c])
					dc[c] = b[0] >> shift
				}
				m.coefficients(b[max(first, 1):last+1], refines, shift)
			}
		}
	}
	m.flush()
}

func (m *maker) coefficients(ac []int, refines bool, shift byte) {
	run, corrections := 0, []byte{}
	emit := func(zeros, value int) {
		m.endRun()
		m.symbol(1, zeros, value)
		m.pending, run, corrections = append(m.pending, corrections...), 0, nil
	}
	isNew := func(c int) bool { c /= 1 << shift; return c != 0 && (!refines || c*c == 1) }
	for k, c := range ac {
		switch v := c / (1 << shift); {
		case isNew(c):
			emit(run, v)
		case v != 0:
			corrections = append(corrections, byte(v&1))
		case run == 15 && slices.ContainsFunc(ac[k:], isNew):
			emit(15, 0)
		default:
			run++
		}
	}
	if run > 0 || len(corrections) > 0 {
		if m.empty, m.deferred = m.empty+1, append(m.deferred, corrections...); !m.runs || m.empty == 127 {
			m.endRun()
		}
	}
}

func (m *maker) endRun() {
	if m.empty > 0 {
		n := bits.Len(uint(m.empty)) - 1
		m.symbol(1, n, 0)
		m.put(m.empty, n)
		m.pending, m.empty, m.deferred = append(m.pending, m.deferred...), 0, nil
	}
}

func (m *maker) symbol(class, run, value int) {
	size := bits.Len(uint(max(value, -value)))
	i, word := bytes.IndexByte(m.codes[class].symbols, byte(run<<4|size)), 0
	for length, count := range m.codes[class].counts {
		if i < int(count) {
			m.put(word+i, length+1)
			break
		}
		i, word = i-int(count), (word+int(count))<<1
	}
	m.put(value+value>>31, size)
}

func (m *maker) put(value, n int) {
	for i := range n {
		m.pending = append(m.pending, byte(value>>(n-1-i)&1))
	}
}

func (m *maker) flush() {
	m.endRun()
	m.put(-1, -len(m.pending)&7)
	for eight := range slices.Chunk(m.pending, 8) {
		var b byte
		for _, bit := range eight {
			b = b<<1 | bit
		}
		if m.out = append(m.out, b); b == 0xff {
			m.out = append(m.out, 0)
		}
	}
	m.pending = nil
}

// zigzag holds the frequencies across and down of each coefficient.
var zigzag = func() (order [64][2]int) {
	for k := range order {
		order[k] = [2]int{k % 8, k / 8}
	}
	rank := func(f [2]int) int { return 8*(f[0]+f[1]) + f[(f[0]+f[1])%2] }
	slices.SortFunc(order[:], func(a, b [2]int) int { return rank(a) - rank(b) })
	return order
}()

// sample is the inverse DCT by its definition, for blocks of w by h samples.
func (m *maker) sample(c, x, y, w, h int) float64 {
	wave := func(i, frequency, n int) float64 {
		if frequency == 0 {
			return math.Sqrt(0.125)
		}
		return math.Cos((float64(i%n)+0.5)*float64(frequency)*math.Pi/float64(n)) / 2
	}
	sum := 128.0
	for k, coefficient := range m.block(c, x/w, y/h) {
		if u, v := zigzag[k][0], zigzag[k][1]; coefficient != 0 && u < w && v < h {
			sum += float64(coefficient*m.steps[k]) * wave(x, u, w) * wave(y, v, h)
		}
	}
	return min(max(sum, 0), 255)
}
