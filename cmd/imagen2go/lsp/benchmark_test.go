package lsp

import (
	"bytes"
	"io"
	"os"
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
`, "void main() {\n    Print(sum0(Create(9, 9), ‸));\n}\n"},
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
`, "main() {\n    print sum0(image::create(9, 9), ‸);\n}\nend.\n"},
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
`, "sum0(c, ‸) -> out\n"},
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
`, "fan0(‸);\n"},
	"fotoscript": {"", `STEP @
set size@ 100 + @
foreach width > size@ {
    thumbnail size@ size@
    if height < size@ / 2 {
        print name " is wide"
    }
    save foto "small/"
}

`, "print ‸\n"},
}

// BenchmarkEdit types in a script of 2,000 lines. It reports the time from an edit to its
// diagnostics, or to the reply to a request that follows it, as a multiple of what `check`
// does with the same script. They take turns, and each figure is a median, so that a busy
// machine moves them little.
func BenchmarkEdit(b *testing.B) {
	for _, lang := range frontend.Languages {
		if lang.Extension != "" {
			b.Run(lang.Name, func(b *testing.B) { benchmarkEdit(b, lang, "1") })
			b.Run(lang.Name+"/broken", func(b *testing.B) { benchmarkEdit(b, lang, "*") })
		}
	}
}

// benchmarkEdit types one character over itself, as the last argument in the script.
func benchmarkEdit(b *testing.B, lang *frontend.Language, key string) {
	parts, name := longScripts[lang.Name], "long"+lang.Extension
	text := parts.head
	for i := 0; strings.Count(text, "\n") < 2000; i++ {
		text += strings.ReplaceAll(parts.part, "@", strconv.Itoa(i))
	}
	text += strings.Replace(parts.tail, caret, key+caret, 1)
	before, after, _ := strings.Cut(text, caret)
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, []byte(before+after), 0o666); err != nil {
		b.Fatal(err)
	}
	send, receive := wire(b)
	doc := object{"uri": fileURI(filepath.ToSlash(path))}
	send(object{"id": 0, "method": "initialize", "params": object{"capabilities": raw(modern)}})
	receive(`"result"`)
	send(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": doc["uri"], "text": before + after}}})
	verdict := map[bool]string{false: `"diagnostics":[]`, true: `"severity":1`}[key == "*"]
	receive(verdict)

	last, edits := textRange{endOf(before[:len(before)-1]), endOf(before)}, 0
	edit := func() {
		edits++
		send(object{"method": "textDocument/didChange", "params": object{
			"textDocument": with(doc, "version", edits), "contentChanges": []object{{"range": last, "text": key}},
		}})
	}
	times := map[string][]time.Duration{}
	for b.Loop() {
		times["check"] = append(times["check"], timed(func() { frontend.Compile(path, "") }))
		times["diagnostics"] = append(times["diagnostics"], timed(func() { edit(); receive(verdict) }))
		for method, want := range map[string]string{"completion": `199"`, "signatureHelp": "activeParameter", "documentColor": `"result":[`, "documentSymbol": `199"`} {
			diagnosed := false
			times[method] = append(times[method], timed(func() {
				edit()
				send(object{"id": edits, "method": "textDocument/" + method, "params": object{"textDocument": doc, "position": last.Start}})
				// The diagnostics may come first.
				if diagnosed = receive(want, verdict) == verdict; diagnosed {
					receive(want)
				}
			}))
			if !diagnosed {
				receive(verdict)
			}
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

// wire starts a server for a client that decodes nothing, since that is the editor's time.
// receive returns which of some texts the next message has.
func wire(b *testing.B) (send func(object), receive func(want ...string) string) {
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	go Serve(serverIn, serverOut, nil)
	b.Cleanup(func() { clientOut.Close(); clientIn.Close() })
	s := newStream(clientIn, clientOut, nil)
	return func(message object) { s.WriteObject(message) }, func(want ...string) string {
		body, _ := s.readBody()
		i := slices.IndexFunc(want, func(text string) bool { return bytes.Contains(body, []byte(text)) })
		if i < 0 {
			b.Fatalf("got %.300s, want one of %q", body, want)
		}
		return want[i]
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
