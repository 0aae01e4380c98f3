package imagen

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestLower(t *testing.T) {
	checked := Check(fronttest.Parse(t, Parse, `#version "1.0"
		default int size = 8, twice = size * 2;
		int img = 0;
		int main() {
			img = Create(size, size, 0);
			for (int x, y = 1; x < y; x = x + 1) if (img) continue;
		}`))
	fronttest.Want(t, fronttest.Program(checked.Lower()), `
		var size int
		var twice int
		var img image
		param size = 8
		param twice = _
		run {if !(default("twice")) {twice = (size * 2)}; img = none; main(main())}
		func main() int {img = Create(size, size, 0); {var x int = _; var y int = 1; for _; (x < y); x = (x + 1) {if (img != none) {continue}}}; return 0}`)
}
