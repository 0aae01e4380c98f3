package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// The layout of a position and of a task.
const (
	contextSize   = 11 * 8
	placeOffset   = 3 * contextSize
	positionSize  = placeOffset + 8
	taskSize      = 16
	taskNeighbour = 8
	taskPlace     = 12
)

// A tokenReader reads the blocks of one macroblock.
type tokenReader struct {
	*reader
	task, position, tree Mem
	level                GPVirtual
	border               GPVirtual
	block                Mem // on the stack, as are the next block's
	nextTree, nextOdds   Mem
}

func tokens() {
	vec.Kernel("tokensAVX2", "func(b, tasks *byte, border uint32, places, list *byte, used int) (newBorder uint32, newUsed int)")
	t := tokenReader{
		reader: loadReader(), task: vec.Pointer("tasks"), position: Mem{Base: GP64()}, tree: Mem{Base: GP64()},
		level: GP64(), border: GP64(), block: AllocLocal(8), nextTree: AllocLocal(8), nextOdds: AllocLocal(8),
	}
	used := AllocLocal(8)
	MOVQ(Load(Param("used"), GP64()), used)
	Load(Param("border"), t.border.As32())
	t.findTree(t.task, t.tree.Base)
	MOVQ(t.tree, t.odds)

	Label("block")
	t.refill()
	MOVL(t.task.Offset(taskNeighbour), t.level.As32())
	ANDNL(t.border.As32(), t.level.As32(), t.border.As32())
	t.findTree(t.task.Offset(taskSize), t.level)
	t.decide(outcome{Mem{Base: t.level}, func() {
		MOVQ(t.level, t.tree.Base)
		t.nextTask()
	}}, outcome{t.node(1), func() {
		t.beginBlock(used)
		t.coefficient()
	}})

	Label("done")
	t.store()
	Store(t.border.As32(), Return("newBorder"))
	MOVQ(used, t.level)
	Store(t.level, Return("newUsed"))
	RET()
}

func (t *tokenReader) node(n int) Mem { return t.tree.Offset(8 * n) }

// findTree chooses a block's first odds by its neighbours.
func (t *tokenReader) findTree(task Mem, tree Register) {
	low := tree.(GPVirtual).As32()
	MOVL(task.Offset(taskNeighbour), low)
	ANDL(t.border.As32(), low)
	POPCNTL(low, low)
	IMUL3L(U32(contextSize), low, low)
	ADDQ(task, tree)
}

func (t *tokenReader) nextTask() {
	ADDQ(U8(taskSize), t.task.Base)
	CMPL(t.task.Offset(taskNeighbour), U8(0))
	JNE(LabelRef("block"))
	JMP(LabelRef("done"))
}

// beginBlock adds a block of zeros to the list.
func (t *tokenReader) beginBlock(used Mem) {
	MOVQ(t.task, t.position.Base)
	ORL(t.task.Offset(taskNeighbour), t.border.As32())
	t.findTree(t.task.Offset(taskSize), t.level)
	MOVQ(t.level, t.nextTree)
	MOVQ(Mem{Base: t.level}, t.level)
	MOVQ(t.level, t.nextOdds)

	index, zero := GP64(), XMM()
	MOVQ(used, index)
	INCQ(used)
	MOVWLZX(t.task.Offset(taskPlace), t.level.As32())
	MOVW(index.As16(), vec.Pointer("places").Idx(t.level, 2))
	SHLQ(U8(5), index)
	ADDQ(vec.Pointer("list").Base, index)
	MOVQ(index, t.block)
	VPXOR(zero, zero, zero)
	VMOVDQU(zero, Mem{Base: index})
	VMOVDQU(zero, Mem{Base: index, Disp: 16})
}

// coefficient reads a token that is not the end of its block.
func (t *tokenReader) coefficient() {
	Label("coefficient")
	t.refill()
	t.decide(outcome{t.position.Offset(positionSize + 8), func() {
		t.advance(0)
		JMP(LabelRef("coefficient"))
	}}, outcome{t.node(2), func() {
		t.decide(outcome{code: func() {
			MOVL(U32(1), t.level.As32())
			t.finish(1)
		}}, outcome{t.node(3), t.largeLevel})
	}})

	Label("large")
	t.finish(2)

	Label("full")
	MOVQ(t.nextOdds, t.odds)
	MOVQ(t.nextTree, t.tree.Base)
	t.nextTask()
}

// advance moves to the next position, if there is one.
func (t *tokenReader) advance(context int) {
	CMPQ(t.position.Offset(placeOffset), U8(15))
	JE(LabelRef("full"))
	LEAQ(t.position.Offset(positionSize+context*contextSize), t.tree.Base)
	ADDQ(U32(positionSize), t.position.Base)
}

// finish stores a level with its sign, and reads whether the block ends there.
func (t *tokenReader) finish(context int) {
	t.sign(t.level)
	block, place := GP64(), GP64()
	MOVQ(t.block, block)
	MOVQ(t.position.Offset(placeOffset), place)
	MOVW(t.level.As16(), Mem{Base: block, Index: place, Scale: 2})
	MOVQ(t.position.Offset(positionSize+context*contextSize), t.odds)
	t.advance(context)
	t.branch(t.splitFull(), outcome{t.nextOdds, func() {
		MOVQ(t.nextTree, t.tree.Base)
		t.nextTask()
	}}, outcome{t.node(1), jump("coefficient")})
}

func (t *tokenReader) largeLevel() {
	two := outcome{code: func() {
		MOVL(U32(2), t.level.As32())
		t.finish(2)
	}}
	threeOrFour := outcome{t.node(5), func() {
		XORL(t.level.As32(), t.level.As32())
		t.shiftIn(t.level)
		ADDL(U8(3), t.level.As32())
		JMP(LabelRef("large"))
	}}
	t.decide(t.fork(4, two, threeOrFour), outcome{t.node(6), func() {
		t.refill()
		t.decide(
			t.fork(7, t.category(5, 159), t.category(7, 165, 145)),
			t.fork(8,
				t.fork(9, t.category(11, 173, 148, 140), t.category(19, 176, 155, 140, 135)),
				t.fork(10, t.category(35, 180, 157, 141, 134, 130), t.category(67, 254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129))))
	}})
}

func (t *tokenReader) fork(node int, zero, one outcome) outcome {
	return outcome{t.node(node), func() { t.decide(zero, one) }}
}

// category reads the extra bits of a range of levels.
func (t *tokenReader) category(least int, odds ...uint64) outcome {
	return outcome{code: func() {
		XORL(t.level.As32(), t.level.As32())
		for i, chance := range odds {
			if i%4 == 0 {
				t.refill()
			}
			MOVQ(U64(chance<<oddsShift), t.odds)
			t.shiftIn(t.level)
		}
		ADDL(U8(least), t.level.As32())
		JMP(LabelRef("large"))
	}}
}
