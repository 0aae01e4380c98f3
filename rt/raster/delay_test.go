package raster

import (
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func TestDelay(t *testing.T) {
	plain := Create(2, 2, 0)
	if got := Delay(Strip(FlipH(WithDelay(plain, 40)))); got != 40 || Delay(plain) != 0 {
		t.Errorf("got %d, and %d for the original", got, Delay(plain))
	}
	if fault.Catch(func() { WithDelay(plain, -1) }) == nil {
		t.Error("a negative delay is accepted")
	}
}
