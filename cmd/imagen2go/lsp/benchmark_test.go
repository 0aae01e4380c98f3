package lsp

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/frontend"
)

// A long script is its head, copies of its part with each "@" numbered, and its tail.
var longScripts = map[string]struct{ head, part, tail string }{
	"imagen": {version, `// Sums a row.
int sum@(int img, int y) {
    int total = 0;
    for (int x = 0; x < Width(img); x = x + 1) {
        if (Red(GetPixel(img, x, y)) > @) {
            total = total + x * 2;
        }
    }
    return total;
}
`, "void main() {\n    Print(sum0(Create(9, 9), 1‸));\n}\n"},
	"iml": {"program Long;\n", `/* Sums a row. */
function sum@(img : image, y : integer) : integer {
    var x, total : integer;
    for (x = 0; x < img.width; x = x + 1) {
        if (img[x, y].red > @) then {
            total = total + x * 2;
        }
    }
    return total;
}
`, "main() {\n    print sum0(image::create(9, 9), 1‸);\n}\nend.\n"},
	"ezascii": {"c <- blank(9, 9, 2)\n", `fun sum@(sheet, y) {
    total <- 0
    for x <- 0 | x < sheet$w | x <- x + 1 {
        if (x > @) {
            total <- total + x * y
        }
    }
    return total
}
sum@(c, 1) -> out
`, "sum0(c, 1‸) -> out\n"},
	"sigl": {"", `fun fan@(n) {
    for (i = 0; i < n; i = i + 1) {
        color(i / n, 0.5, 0.5);
        rotate(i * @) {
            polygon { {0, 0}, {1, 0}, {1, i / n} }
        }
    }
}
// Draws it.
fan@(3);
`, "fan0(1‸);\n"},
	"fotoscript": {"", `STEP @
set size@ 100 + @
foreach width > size@ {
    thumbnail size@ size@
    if height < size@ / 2 {
        print name " is wide"
    }
    save foto "small/"
}

`, "print 1‸\n"},
}

// BenchmarkEdit types in a script of 2,000 lines. It reports the time from an edit to its
// diagnostics, or to the reply to a request that follows it, as a multiple of what `check`
// does with the same script. They take turns, and each figure is a median, so that a busy
// machine moves them little.
func BenchmarkEdit(b *testing.B) {
	for _, lang := range frontend.Languages {
		if lang.Extension != "" {
			b.Run(lang.Name, func(b *testing.B) { benchmarkEdit(b, lang) })
		}
	}
}

func benchmarkEdit(b *testing.B, lang *frontend.Language) {
	parts, name := longScripts[lang.Name], "long"+lang.Extension
	text := parts.head
	for i := 0; strings.Count(text, "\n") < 2000; i++ {
		text += strings.ReplaceAll(parts.part, "@", strconv.Itoa(i))
	}
	text += parts.tail
	c := start(b)
	c.write(name, strings.Replace(text, caret, "", 1))
	params := c.open(name, text)
	c.expect(name)
	end := params["position"].(position)
	digit := textRange{position{end.Line, end.Character - 1}, end}
	params["position"] = digit.Start
	if len(c.complete(params)) < 200 {
		b.Fatal("the script's own names are not offered")
	}
	c.arrivals = make(chan publication, 1)

	times := map[string][]time.Duration{}
	for b.Loop() {
		times["check"] = append(times["check"], timed(func() { frontend.Compile(filepath.Join(c.dir, name), "") }))
		times["diagnostics"] = append(times["diagnostics"], timed(func() {
			c.change(name, object{"range": digit, "text": "2"})
			<-c.arrivals
		}))
		for _, method := range []string{"completion", "signatureHelp", "documentColor", "documentSymbol"} {
			times[method] = append(times[method], timed(func() {
				c.change(name, object{"range": digit, "text": "3"})
				c.call("textDocument/"+method, params, nil)
			}))
			<-c.arrivals
		}
	}
	check := median(times["check"])
	delete(times, "check")
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(check*1000, "ms/check")
	for name, taken := range times {
		b.ReportMetric(median(taken)/check, name+"/check")
	}
}

func timed(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds()
}
