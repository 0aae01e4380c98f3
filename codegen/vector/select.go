package vector

import (
	"fmt"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A node is the content of one 256-bit register: eight integers or masks, or
// four reals. It is either the result of an instruction or lies in memory.
type node struct {
	name string // the instruction, or "" for memory
	imm  int    // its immediate operand, or -1
	// shape has a letter for each argument, and then one for the result. Y and X
	// are a register and its lower half; y and x may be in memory instead.
	shape string
	args  []*node // in the assembler's order

	place place
}

// A place is where a node lies in memory.
type place struct {
	kind  placeKind
	index int
	cell  *cell
}

type placeKind uint8

const (
	nowhereYet placeKind = iota
	inConstants
	inUniforms
	inTotals
	inCounter
	inImage
	inSpill
)

// A program is a kernel's instructions for one step of eight pixels.
type program struct {
	nodes     []*node // in order
	stores    []move
	totals    []move
	folds     []Total
	constants [][4]uint64
	uniforms  []*value
	counter   *counter // if its value is used
	rows      int

	// The one cell that is written, if nothing is read of it but, when
	// keepsAlpha is set, its transparency. Its stores can bypass the cache, and
	// doing a pixel twice does no harm.
	streamed   *cell
	keepsAlpha bool
	zero       *node
}

// A counter is the constants that make and advance the vector of counter values.
type counter struct{ lanes, step *node }

type move struct {
	from *node
	to   place
}

// A selector chooses the instructions for values.
type selector struct {
	*program
	graph   *graph
	lanes   map[*value][2]*node // a real needs both
	triples map[triple]words
	known   map[string]*node
}

func newSelector(g *graph) *selector {
	return &selector{program: new(program), graph: g, lanes: map[*value][2]*node{}, triples: map[triple]words{}, known: map[string]*node{}}
}

func (s *selector) build(stores []store, totals []*value, folds []Total) *program {
	for _, st := range stores {
		s.stores = append(s.stores, move{s.result(st.value), place{kind: inImage, cell: st.cell}})
	}
	for i, total := range totals {
		s.totals = append(s.totals, move{s.result(total), place{kind: inTotals, index: i}})
	}
	s.folds = folds
	s.dropUnused()
	if len(stores) == 1 && len(totals) == 0 {
		s.considerStreaming(stores[0].cell)
	}
	return s.program
}

func (s *selector) considerStreaming(c *cell) {
	loaded := s.lanes[c.loaded][0]
	for _, n := range s.nodes {
		if loaded == nil || !slices.Contains(n.args, loaded) {
			continue
		}
		// A second time round, it would read the transparency that it had set.
		if c.row.setsAlpha || n.name != "VPAND" || !slices.Contains(n.args, s.int(-1<<24)) {
			return
		}
		s.keepsAlpha, s.zero = true, s.int(0)
	}
	s.streamed = c
}

// dropUnused removes what was selected for a way that then failed.
func (p *program) dropUnused() {
	used := map[*node]bool{}
	for _, m := range slices.Concat(p.stores, p.totals) {
		used[m.from] = true
	}
	for _, n := range slices.Backward(p.nodes) {
		for _, arg := range n.args {
			used[arg] = used[arg] || used[n]
		}
	}
	p.nodes = slices.DeleteFunc(p.nodes, func(n *node) bool { return !used[n] })
}

// result returns a node that the stores cannot disturb.
func (s *selector) result(v *value) *node {
	n := s.ints(v)
	if n.name == "" {
		return s.emit("VMOVDQU", -1, "yY", n)
	}
	return n
}

func (s *selector) emit(name string, imm int, shape string, args ...*node) *node {
	key := fmt.Sprint(name, imm)
	for _, arg := range args {
		key += fmt.Sprintf(" %p", arg)
	}
	if s.known[key] == nil {
		s.known[key] = &node{name: name, imm: imm, shape: shape, args: args}
		s.nodes = append(s.nodes, s.known[key])
	}
	return s.known[key]
}

// op is the usual instruction: a op b, where b may be in memory.
func (s *selector) op(name string, a, b *node) *node { return s.emit(name, -1, "yYY", b, a) }

// either is op for one that commutes.
func (s *selector) either(name string, a, b *node) *node {
	if a.name == "" {
		a, b = b, a
	}
	return s.op(name, a, b)
}

func (s *selector) shift(name string, a *node, count int) *node { return s.emit(name, count, "YY", a) }

func (s *selector) constant(words [4]uint64) *node {
	key := fmt.Sprint(words)
	if s.known[key] == nil {
		s.known[key] = &node{place: place{kind: inConstants, index: len(s.constants)}}
		s.constants = append(s.constants, words)
	}
	return s.known[key]
}

func (s *selector) words(w uint64) *node { return s.constant([4]uint64{w, w, w, w}) }
func (s *selector) int(n int32) *node    { return s.words(uint64(uint32(n)) * (1<<32 + 1)) }
func (s *selector) real(x float64) *node { return s.words(math.Float64bits(x)) }

func (s *selector) ints(v *value) *node { return s.of(v)[0] }

func (s *selector) of(v *value) [2]*node {
	if lanes, ok := s.lanes[v]; ok {
		return lanes
	}
	var lanes [2]*node
	switch {
	case v.uniform():
		n := s.broadcast(v)
		lanes = [2]*node{n, n}
	case v.typ == ir.Real:
		lanes = [2]*node{s.half(v, 0), s.half(v, 1)}
	case len(v.args) > 0 && v.args[len(v.args)-1].typ == ir.Real:
		lanes[0] = s.fromReals(v)
	default:
		lanes[0] = s.integer(v)
	}
	s.lanes[v] = lanes
	return lanes
}

func (s *selector) broadcast(v *value) *node {
	switch c := v.constant; {
	case c == nil:
		s.uniforms = append(s.uniforms, v)
		if len(s.uniforms) > maxUniforms {
			refuse(s.graph.at, "makes the loop too large")
		}
		return &node{place: place{kind: inUniforms, index: len(s.uniforms) - 1}}
	case v.typ == ir.Real:
		return s.real(c.Real)
	case c.Bool:
		return s.int(-1)
	default:
		return s.int(c.Int)
	}
}

// The size of a loops.Job's table of values.
const maxUniforms = 96

var commutative = map[string]string{
	string(ir.Add): "VPADDD", string(ir.BitAnd): "VPAND", string(ir.BitOr): "VPOR", string(ir.BitXor): "VPXOR",
	string(ir.And): "VPAND", string(ir.Or): "VPOR", string(ir.Eq): "VPCMPEQD", opMin: "VPMINSD", opMax: "VPMAXSD",
}

// integer selects an operation on integers or masks.
func (s *selector) integer(v *value) *node {
	switch v.op {
	case opCounter:
		s.counter = &counter{s.constant([4]uint64{1 << 32, 3<<32 | 2, 5<<32 | 4, 7<<32 | 6}), s.int(8)}
		return &node{place: place{kind: inCounter}}
	case opTotal:
		return &node{place: place{kind: inTotals, index: v.index}}
	case opLoad:
		return &node{place: place{kind: inImage, cell: v.cell}}
	case opSelect:
		return s.blend(s.ints(v.args[0]), s.ints(v.args[1]), s.ints(v.args[2]))
	case string(ir.BitOr):
		if n := s.pixel(v); n != nil {
			return n
		}
	}
	a := s.ints(v.args[0])
	switch v.op {
	case opByte:
		return s.byte(a, v.index)
	case opAbs:
		return s.emit("VPABSD", -1, "yY", a)
	case opToInt:
		return s.shift("VPSRLD", a, 31)
	case string(ir.Not):
		return s.invert(a)
	case string(ir.Mul):
		return s.multiply(v.args[0], v.args[1])
	case string(ir.Div):
		return s.divide(v.args[0], v.args[1])
	case string(ir.Shl), string(ir.Shr):
		names := map[ir.Op][2]string{ir.Shl: {"VPSLLD", "VPSLLVD"}, ir.Shr: {"VPSRAD", "VPSRAVD"}}[ir.Op(v.op)]
		if count := v.args[1].constant; count != nil {
			return s.shift(names[0], a, int(count.Int&31))
		}
		return s.op(names[1], a, s.either("VPAND", s.ints(v.args[1]), s.int(31)))
	}
	b := s.ints(v.args[1])
	switch ir.Op(v.op) {
	case ir.Sub:
		return s.op("VPSUBD", a, b)
	case ir.Ne:
		return s.invert(s.either("VPCMPEQD", a, b))
	case ir.Gt:
		return s.op("VPCMPGTD", a, b)
	case ir.Lt:
		return s.op("VPCMPGTD", b, a)
	case ir.Le:
		return s.invert(s.op("VPCMPGTD", a, b))
	case ir.Ge:
		return s.invert(s.op("VPCMPGTD", b, a))
	}
	return s.either(commutative[v.op], a, b)
}

func (s *selector) invert(mask *node) *node { return s.either("VPXOR", mask, s.int(-1)) }

func (s *selector) blend(mask, yes, no *node) *node {
	if mask.name == "VPXOR" && mask.args[0] == s.int(-1) {
		mask, yes, no = mask.args[1], no, yes
	}
	return s.emit("VPBLENDVB", -1, "YyYY", mask, yes, no)
}

// byte moves one byte of each integer to its bottom, and clears the rest.
func (s *selector) byte(a *node, index int) *node {
	pair := func(first int) uint64 { return 0x8080800080808000 | uint64(first+index) | uint64(first+4+index)<<32 }
	return s.op("VPSHUFB", a, s.constant([4]uint64{pair(0), pair(8), pair(0), pair(8)}))
}
