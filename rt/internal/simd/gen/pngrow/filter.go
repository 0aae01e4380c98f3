package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	. "github.com/imagen2go/imagen2go/rt/internal/simd/gen/vec"
)

// rows are the arguments of a filter, either way.
type rows struct {
	residues, here, left, up, corner Mem
	pixel, size                      Register
}

func beginFilter(name, results string) rows {
	Kernel(name, "func(residues, row, above []byte, pixel int)"+results)
	r := rows{residues: Slice("residues"), left: Slice("row"), corner: Slice("above"), pixel: Load(Param("pixel"), GP64()), size: length("residues")}
	r.here, r.up = Mem{Base: GP64()}, Mem{Base: GP64()}
	LEAQ(r.left.Idx(r.pixel, 1), r.here.Base)
	LEAQ(r.corner.Idx(r.pixel, 1), r.up.Base)
	return r
}

func filter(name string, predict func(left, up, corner Op) Op) {
	r := beginFilter(name, "uint32")
	zero, cost := Zero(), Zero()
	Repeat("more", r.size, 32, func(i Register) {
		residue := Do(VPSUBB, Do(VMOVDQU, r.here.Idx(i, 1)), predict(r.left.Idx(i, 1), r.up.Idx(i, 1), r.corner.Idx(i, 1)))
		VMOVDQU(residue, r.residues.Idx(i, 1))
		VPADDD(Do(VPSADBW, Do(VPABSB, residue), zero), cost, cost)
	})
	finish(cost)
}

// average rounds down, which is to round the complements up.
func average(left, up, _ Op) Op {
	ones := Do(VMOVDQU, Fixed[int8](-1))
	return Do(VPXOR, Do(VPAVGB, Do(VPXOR, ones, left), Do(VPXOR, ones, up)), ones)
}

// paeth stays in bytes: the corner can win only where it lies between the
// others, and then its error is the difference of theirs.
func paeth(left, up, corner VecVirtual) VecVirtual {
	apart := func(a, b Op) VecVirtual { return Do(VPOR, Do(VPSUBUSB, a, b), Do(VPSUBUSB, b, a)) }
	atMost := func(a, b Op) VecVirtual { return Do(VPCMPEQB, Do(VPMINUB, a, b), a) }
	leftError, upError := apart(up, corner), apart(left, corner)
	between := Do(VPXOR, atMost(corner, left), atMost(corner, up))
	choice := Do(VPBLENDVB, up, left, atMost(leftError, upError))
	cornerLoses := atMost(Do(VPMINUB, leftError, upError), apart(leftError, upError))
	return Do(VPBLENDVB, choice, corner, Do(VPANDN, cornerLoses, between))
}
