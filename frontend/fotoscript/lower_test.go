package fotoscript

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestLower(t *testing.T) {
	checked := Check(fronttest.Parse(t, Parse, `param size 8
		set n 0
		foreach { set n n + size.05 }
		foreach width > n {
			set half size.n
			set width half
		}`))
	fronttest.Want(t, fronttest.Program(checked.Lower()), `
		var fotos batch
		var size real
		param size = 8.00
		run {Start(fotos); var n real = 0.00; Each(fotos, InOrder(), {n = (n + (size + 0.0500))}); `+
		`Each(fotos, (Parallel() | Last()), {var foto photo = Current(fotos); if (Width(foto) > n) {var half real = (size + Fraction(n)); SetWidth(foto, half)}}); `+
		`Finish(fotos)}`)
}

func TestLowerGivesNothingAfterAnError(t *testing.T) {
	if Check(fronttest.Parse(t, Parse, "foreach { print missing }")).Lower() != nil {
		t.Error("got a program")
	}
}
