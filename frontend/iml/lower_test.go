package iml

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestLower(t *testing.T) {
	checked := Check(fronttest.Parse(t, Parse, `program P;
		var gain : real = param(2);
		function chain(img : image, p : pixel) { p.red = (img[0, 0] = gain); }
		function revive() : integer {
			if (gain) { var n : integer = 1; } else { var n : integer; }
			return n;
		}
		main() {
			var x, y : integer;
			for (x = y = 0; x < 2; x = y = 2) continue;
			return x;
		}
		end.`))
	fronttest.Want(t, fronttest.Program(checked.Lower()), `
		var gain real
		var gain real
		param gain = 2.00
		run {gain = gain; main()}
		func chain(img image, p int) void {var value int = int(gain); [x, y](img, 0, 0, value); p = WithRed(p, (value & 16777215))}
		func revive() int {var n int = _; if (gain != 0.00) {n = 1} else {n = 0}; return n}
		func main() void {var x int = _; var y int = _; y = 0; for x = y; (x < 2); x = (y = 2) {continue}; main(x); return _}`)
}
