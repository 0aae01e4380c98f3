package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// A predictor works on one row, from its fifth pixel, in steps of four.
type predictor struct {
	dst, src, above Mem // at the step's first pixel
	x, end          GPVirtual
	left            VecVirtual // the last pixel, and zeros
}

func predict() {
	vec.Kernel("predictAVX2", "func(dst, src *uint32, width int, tiles *uint32, tileBits int, above *uint32)")
	x, mode := GP64(), GP64()
	p := predictor{vec.Pointer("dst").Idx(x, 4), vec.Pointer("src").Idx(x, 4), vec.Pointer("above").Idx(x, 4), x, GP64(), XMM()}
	width, tiles, bits := Load(Param("width"), GP64()), vec.Pointer("tiles"), Load(Param("tileBits"), GP64())
	MOVL(U32(4), x.As32())
	Label("tile")
	CMPQ(x, width)
	JAE(LabelRef("done"))
	SHRXQ(bits, x, p.end)
	MOVBLZX(tiles.Idx(p.end, 4).Offset(1), mode.As32())
	ANDL(U8(15), mode.As32())
	INCQ(p.end)
	SHLXQ(bits, p.end, p.end)
	CMPQ(p.end, width)
	CMOVQHI(width, p.end)
	VMOVD(p.dst.Offset(-4), p.left)
	p.choose(mode, 0, 15)
	Label("done")
	RET()
}

// choose searches the modes from low up to high. The last stands for those that are undefined.
func (p predictor) choose(mode GPVirtual, low, high int) {
	if middle := (low + high) / 2; middle > low {
		label := fmt.Sprint("from", middle)
		CMPL(mode.As32(), U8(middle))
		JAE(LabelRef(label))
		p.choose(mode, low, middle)
		Label(label)
		p.choose(mode, middle, high)
		return
	}
	label := fmt.Sprint("mode", low)
	Label(label)
	p.step(low)
	ADDQ(U8(4), p.x)
	CMPQ(p.x, p.end)
	JB(LabelRef(label))
	JMP(LabelRef("tile"))
}

func (p predictor) step(mode int) {
	switch mode {
	case 0, 2, 3, 4, 8, 9, 14:
		VMOVDQU(vec.Half(VPADDB, p.guess(mode, VMOVDQU, 0), p.src), p.dst)
	case 1:
		sums := vec.Half(VMOVDQU, p.src)
		for _, bytes := range []U8{4, 8} {
			sums = vec.Half(VPADDB, sums, vec.Half(VPSLLDQ, sums, bytes))
		}
		p.storeFour(vec.Half(VPADDB, sums, vec.Half(VPBROADCASTD, p.left)))
	case 11, 12:
		// In flat artwork these mostly repeat the row above, which need not be done one by one.
		serial, next := fmt.Sprint("serial", mode), fmt.Sprint("next", mode)
		changes := vec.Half(VPOR, vec.Half(VPXOR, p.left, vec.Half(VMOVD, p.above.Offset(-4))), p.src)
		VPTEST(changes, changes)
		JNZ(LabelRef(serial))
		p.storeFour(vec.Half(VMOVDQU, p.above))
		JMP(LabelRef(next))
		Label(serial)
		p.oneByOne(mode)
		Label(next)
	default:
		p.oneByOne(mode)
	}
}

func (p predictor) storeFour(pixels VecVirtual) {
	VMOVDQU(pixels, p.dst)
	VPSRLDQ(U8(12), pixels, p.left)
}

func (p predictor) oneByOne(mode int) {
	for at := 0; at < 16; at += 4 {
		VPADDB(p.guess(mode, VMOVD, at), vec.Half(VMOVD, p.src.Offset(at)), p.left)
		VMOVD(p.left, p.dst.Offset(at))
	}
}

func mean(a, b VecVirtual) VecVirtual {
	return vec.Half(VPSUBB, vec.Half(VPAVGB, a, b), vec.Half(VPAND, vec.Half(VPXOR, a, b), vec.Fixed[uint8](1)))
}

// extrapolate gives a + scale(b-c) in each channel.
func extrapolate(a, b, c VecVirtual, scale func(VecVirtual) VecVirtual) VecVirtual {
	return vec.Half(VPSUBUSB, vec.Half(VPADDUSB, a, scale(vec.Half(VPSUBUSB, b, c))), scale(vec.Half(VPSUBUSB, c, b)))
}

func (p predictor) guess(mode int, load any, at int) VecVirtual {
	const corner, top, beyond = -4, 0, 4
	above := func(offset int) VecVirtual { return vec.Half(load, p.above.Offset(at+offset)) }
	switch mode {
	case 2:
		return above(top)
	case 3:
		return above(beyond)
	case 4:
		return above(corner)
	case 5:
		return mean(mean(p.left, above(beyond)), above(top))
	case 6:
		return mean(p.left, above(corner))
	case 7:
		return mean(p.left, above(top))
	case 8:
		return mean(above(corner), above(top))
	case 9:
		return mean(above(top), above(beyond))
	case 10:
		return mean(mean(p.left, above(corner)), mean(above(top), above(beyond)))
	case 11:
		t, c := above(top), above(corner)
		return vec.Half(VPBLENDVB, t, p.left, vec.Half(VPCMPGTD, vec.Half(VPSADBW, p.left, c), vec.Half(VPSADBW, t, c)))
	case 12:
		return extrapolate(p.left, above(top), above(corner), func(v VecVirtual) VecVirtual { return v })
	case 13:
		middle := mean(p.left, above(top))
		return extrapolate(middle, middle, above(corner), func(v VecVirtual) VecVirtual {
			return vec.Half(VPAND, vec.Half(VPSRLW, v, U8(1)), vec.Fixed[uint8](127))
		})
	}
	return vec.Half(VMOVDQU, vec.Fixed[uint32](255<<24))
}
