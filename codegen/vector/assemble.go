package vector

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
)

// A kernel is
//
//	func(rows **int32, values *uint64, first, count int, stream bool)
//
// and does count iterations, a multiple of eight, from counter value first.
// Each row's pointer is to its leftmost cell in the first iteration. The values
// are the uniform ones, and the totals are returned in their place. If stream
// is set, a second copy of the loop runs, whose stores bypass the cache.
//
// CX counts the bytes done and DX those to do, DI points at the frame's aligned
// slots, SI at the table of rows, and AX is scratch.

// The registers that hold rows' pointers. Any more are fetched as needed.
var rowRegisters = []string{"BX", "R8", "R9", "R10", "R11", "R12", "R13"}

const vectorBytes = 32

type assembler struct {
	*program
	name      string
	text      strings.Builder
	slots     map[place]int // in the frame
	streaming bool
	*allocator
}

func (a *assembler) line(name string, operands ...string) {
	fmt.Fprintf(&a.text, "\t%s\n", strings.TrimSpace(name+" "+strings.Join(operands, ", ")))
}

func assemble(name string, p *program) string {
	a := &assembler{program: p, name: name, slots: map[place]int{}}
	a.prologue()
	if p.streamed != nil {
		a.line("CMPB", "stream+32(FP)", "$0")
		a.line("JEQ", "step")
		a.streaming = true
		a.step("stream")
		a.line("SFENCE")
		a.line("JMP", "done")
		a.streaming = false
	}
	a.step("step")
	a.text.WriteString("\ndone:\n")
	a.epilogue()

	var out strings.Builder
	for i, words := range p.constants {
		for j, word := range words {
			fmt.Fprintf(&out, "DATA %s<>+%d(SB)/8, $%#016x\n", name, i*vectorBytes+8*j, word)
		}
	}
	fmt.Fprintf(&out, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n\n", name, max(len(p.constants), 1)*vectorBytes)
	fmt.Fprintf(&out, "TEXT ·%s(SB), 0, $%d-33\n%s", name, (len(a.slots)+1)*vectorBytes, &a.text)
	return out.String()
}

// address returns the operand for a place.
func (a *assembler) address(p place) string {
	switch p.kind {
	case inConstants:
		return fmt.Sprintf("%s<>+%d(SB)", a.name, p.index*vectorBytes)
	case inImage:
		if a.streaming && p.cell == a.streamed {
			return a.address(a.zero.place) // the image is opaque
		}
		return a.pixels(p.cell)
	}
	if _, ok := a.slots[p]; !ok {
		a.slots[p] = len(a.slots)
	}
	return fmt.Sprintf("%d(DI)", a.slots[p]*vectorBytes)
}

func (a *assembler) pixels(c *cell) string {
	r, base := c.row, "AX"
	if r.number < len(rowRegisters) {
		base = rowRegisters[r.number]
	} else {
		a.line("MOVQ", fmt.Sprintf("%d(SI)", 8*r.number), base)
	}
	return fmt.Sprintf("%d(%s)(CX*1)", 4*(c.displacement-r.first), base)
}

func y(register int) string { return fmt.Sprint("Y", register) }

func (a *assembler) spill(register int, to place)  { a.line("VMOVDQU", y(register), a.address(to)) }
func (a *assembler) load(from place, register int) { a.line("VMOVDQU", a.address(from), y(register)) }

func (a *assembler) prologue() {
	a.line("LEAQ", "31(SP)", "DI")
	a.line("ANDQ", "$-32", "DI")
	a.line("MOVQ", "values+8(FP)", "AX")
	for i, v := range a.uniforms {
		a.line(map[bool]string{false: "VPBROADCASTD", true: "VPBROADCASTQ"}[v.typ == ir.Real], fmt.Sprintf("%d(AX)", 8*i), "Y0")
		a.spill(0, place{kind: inUniforms, index: i})
	}
	for i, fold := range a.folds {
		a.line("MOVL", fmt.Sprint("$", fold.Identity), "AX")
		a.broadcastAX()
		a.spill(0, place{kind: inTotals, index: i})
	}
	if a.counter != nil {
		a.line("MOVQ", "first+16(FP)", "AX")
		a.broadcastAX()
		a.line("VPADDD", a.address(a.counter.lanes.place), "Y0", "Y0")
		a.spill(0, place{kind: inCounter})
	}
	a.line("MOVQ", "rows+0(FP)", "SI")
	for i, register := range rowRegisters[:min(a.rows, len(rowRegisters))] {
		a.line("MOVQ", fmt.Sprintf("%d(SI)", 8*i), register)
	}
	a.line("MOVQ", "count+24(FP)", "DX")
	a.line("SHLQ", "$2", "DX")
	a.line("XORQ", "CX", "CX")
}

func (a *assembler) broadcastAX() {
	a.line("VMOVD", "AX", "X0")
	a.line("VPBROADCASTD", "X0", "Y0")
}

func (a *assembler) step(label string) {
	a.allocator = newAllocator(a.program, a.spill, a.load)
	fmt.Fprintf(&a.text, "\n%s:\n", label)
	for i, n := range a.nodes {
		a.instruction(i, n)
	}
	// Nothing is stored until every load is done, since a store may go where a load came from.
	moves := slices.Concat(a.stores, a.totals)
	for _, m := range moves {
		if register := a.require(m.from, len(a.nodes), nil); a.streaming && m.to.kind == inImage {
			a.line("VMOVNTDQ", y(register), a.pixels(m.to.cell))
		} else {
			a.spill(register, m.to)
		}
	}
	if a.counter != nil {
		a.load(place{kind: inCounter}, 0)
		a.line("VPADDD", a.address(a.counter.step.place), "Y0", "Y0")
		a.spill(0, place{kind: inCounter})
	}
	// A filter's rows are mostly in the cache from the row before. One or two alone are not.
	for i := range a.rows {
		if a.streaming && a.rows <= 3 && i != a.streamed.row.number {
			a.line("PREFETCHT0", fmt.Sprintf("4096(%s)(CX*1)", rowRegisters[i]))
		}
	}
	a.line("ADDQ", fmt.Sprint("$", vectorBytes), "CX")
	a.line("CMPQ", "CX", "DX")
	a.line("JLT", label)
}

func (a *assembler) instruction(at int, n *node) {
	var operands []string
	if n.imm >= 0 {
		operands = append(operands, fmt.Sprint("$", n.imm))
	}
	for i, arg := range n.args {
		if n.shape[i] == 'X' || n.shape[i] == 'Y' {
			a.require(arg, at, n.args)
		}
	}
	result := a.allocate(n, at)
	for i, arg := range n.args {
		if register, ok := result.sources[arg]; ok {
			operands = append(operands, fmt.Sprint(strings.ToUpper(n.shape[i:i+1]), register))
		} else {
			operands = append(operands, a.address(arg.place))
		}
	}
	a.line(n.name, append(operands, fmt.Sprint(n.shape[len(n.args):], result.register))...)
}

// epilogue folds the eight lanes of each total into one.
func (a *assembler) epilogue() {
	for i, fold := range a.folds {
		name := commutative[cmp.Or(string(fold.Op), intrinsicOps[fold.Extreme])]
		a.load(place{kind: inTotals, index: i}, 0)
		a.line("VEXTRACTI128", "$1", "Y0", "X1")
		a.line(name, "X1", "X0", "X0")
		for _, shuffle := range []string{"$0x4e", "$0xb1"} {
			a.line("VPSHUFD", shuffle, "X0", "X1")
			a.line(name, "X1", "X0", "X0")
		}
		a.line("MOVQ", "values+8(FP)", "AX")
		a.line("VMOVD", "X0", fmt.Sprintf("%d(AX)", 8*i))
	}
	a.line("VZEROUPPER")
	a.line("RET")
}
