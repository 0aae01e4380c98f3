package loops

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/codegen/effects"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/ir"
)

const nest = "for (int y = 0; y < 99; y = y + 1) for (int x = 0; x < 99; x = x + 1) "

// Each is the body of a script. What is in brackets is repeated, with its number for N.
var growingScripts = map[string]string{
	"chain":             "a = a[ + a];" + nest + "SetPixel(m, x, y, a);",
	"chain in a loop":   nest + "SetPixel(m, x, y, a[ + a]);",
	"chain of names":    "[int vN = a;]" + nest + "SetPixel(m, x, y, a[ + vN]);",
	"chain of calls":    nest + "SetPixel(m, x, y, a[ + bump(x)]);",
	"chain of pixels":   nest + "SetPixel(m, x, y, a[ + GetPixel(n, x, y + N)]);",
	"chain of tests":    nest + "{ while (x < a[ && a > N]) a = 1; SetPixel(m, x, y, 1); }",
	"chain in a place":  nest + "SetPixel(m, x[ + a], y[ + a], 1);",
	"chain in a total":  nest + "a = a[ + x] + GetPixel(m, x, y);",
	"else if":           nest + "{ int t = 0; if (x == 0) t = 1; [else if (x == N) t = N;] SetPixel(m, x, y, t); }",
	"writes":            nest + "{[SetPixel(m, x, y, N);]}",
	"scratch variables": "[int vN;]" + nest + "{[vN = x;] SetPixel(m, x, y, 1); }",
	"totals":            "[int vN;]" + nest + "{[vN = vN + x;] SetPixel(m, x, y, 1); }",
	"loops":             "[" + nest + "SetPixel(m, x, y, N);]",
	"loops in a loop":   "for (int y = 0; y < 99; y = y + 1) {[for (int x = 0; x < 99; x = x + 1) SetPixel(m, x, y, N);]}",
	"loops of images":   "[int mN = Copy(m); for (a = 0; a < 9; a = a + 1) SetPixel(mN, a, 0, 1);]",
	"do-while loops":    "[a = 0; do { SetPixel(m, a, 0, N); a = a + 1; } while (a < 99);]",
}

func grow(b *testing.B, body string, n int) *ir.Program {
	var script strings.Builder
	script.WriteString("#version \"1.0\"\nint g;\nint bump(int x) { g = x; return g; }\nvoid main() { int a = Random(9), m = Create(9, 9), n = Copy(m);\n")
	for part := range strings.SplitSeq(body, "]") {
		once, repeated, _ := strings.Cut(part, "[")
		script.WriteString(once)
		for i := 1; i <= n && repeated != ""; i++ {
			script.WriteString(strings.ReplaceAll(repeated, "N", fmt.Sprint(i)) + "\n")
		}
	}
	path := filepath.Join(b.TempDir(), "long.imagen")
	if err := os.WriteFile(path, []byte(script.String()+"}\n"), 0o666); err != nil {
		b.Fatal(err)
	}
	program, diagnostics := frontend.Compile(path, "")
	if diagnostics.HasErrors() {
		diagnostics.Render(b.Output(), false)
		b.FailNow()
	}
	return program
}

// BenchmarkGrowth reports how many times as long a script ten times the size takes.
func BenchmarkGrowth(b *testing.B) {
	for name, body := range growingScripts {
		b.Run(name, func(b *testing.B) {
			programs := [2]*ir.Program{grow(b, body, 900), grow(b, body, 9000)}
			var spent [2]time.Duration
			for b.Loop() {
				for i, program := range programs {
					table := effects.Analyse(program)
					start := time.Now()
					Optimise(program, table)
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "times")
		})
	}
}
