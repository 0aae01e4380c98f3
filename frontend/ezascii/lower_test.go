package ezascii

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
)

func TestLower(t *testing.T) {
	const script = `n <- 0
		fun main() { for i <- 0, j <- 9 | i < j | j <- j - 1, i <- i + 1 { n <- n + i } }`
	fronttest.Want(t, fronttest.Program(Manual.Check(fronttest.Parse(t, Parse, script)).Lower()), `
		var n int
		run {n = 0; main()}
		func main() void {var n int = n; var i int = 0; for var j int = 9; (i < j); i = (i + 1) {n = (n + i); j = (j - 1)}}`)
	fronttest.Want(t, fronttest.Program(Ezac.Check(fronttest.Parse(t, Parse, script)).Lower()), `
		var n int
		run {n = 0; main()}
		func main() void {var i int = 0; for var j int = 9; (i < j); i = (i + 1) {n = (n + i); j = (j - 1)}}`)
}
