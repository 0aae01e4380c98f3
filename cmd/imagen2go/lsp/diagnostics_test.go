package lsp

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imagen2go/imagen2go/frontend"
)

type raw = json.RawMessage

func (c *client) actions(params object) (actions []codeAction) {
	c.Helper()
	c.call("textDocument/codeAction", params, &actions)
	return actions
}

func TestMisspellingsAreMended(t *testing.T) {
	for name, text := range map[string]string{
		"a.imagen": inMain("int total = 1;\nPrint(to‸tl);"),
		"a.iml":    inIML("var total : integer;\ntotal = 1;\nprint to‸tl;"),
		"a.eza":    "total <- 1\nto‸tl -> out\n",
		"a.sigl":   "total = 1;\nprint(to‸tl);\n",
		"a.foto":   "set total 1\nprint to‸tl\n",
	} {
		c := start(t)
		fixes := c.actions(with(c.open(name, text), "context", object{"only": []string{"quickfix"}}))
		if len(fixes) != 1 || !strings.HasSuffix(fixes[0].Diagnostics[0].Message, "\ndid you mean \"total\"?") {
			t.Errorf("%s has the fixes %+v", name, fixes)
			continue
		}
		equal(t, "title", fixes[0].Title, `Change "totl" to "total"`)
		equal(t, "published", c.diagnostics(name)[len(c.diagnostics(name))-1].Message, fixes[0].Diagnostics[0].Message)
		c.replace(name, apply(c.text(c.uri(name)), fixes[0].Edit.Changes[c.uri(name)]))
		for _, d := range c.diagnostics(name) {
			equal(t, d.Message, d.Severity, severityWarning)
		}
	}
}

func TestDiagnostics(t *testing.T) {
	c := start(t)
	at := c.open("a.imagen", inMain("int a = 1;\nint a = 2;\nPrint(a +);\nPrint(\"s\" * 2);"))
	c.expect("a.imagen", `a: "a" is already defined`, "): expected", "*: ")
	note := c.diagnostics("a.imagen")[0].Related[0]
	equal(t, "note", places(note.Location)+" "+note.Message, "a.imagen:3:5 it was defined here")
	equal(t, "fixes elsewhere", len(c.actions(with(at, "context", object{"only": []string{"quickfix"}}))), 0)
	c.close("a.imagen")
	c.expect("a.imagen")

	c.open("a.imagen", inMain("x = 1;"))
	c.settle()
	clear(c.published)
	c.version--
	c.open("a.imagen", inMain("x = 1;"))
	c.expect("a.imagen", "x: unknown variable")

	c.open("b.imagen", inMain(`Blur(Create(1, 1), 2);`))
	equal(t, "severity", c.diagnostics("b.imagen")[0].Severity, severityWarning)
	c.replace("b.imagen", "ab\x00c")
	c.expect("b.imagen", ": cannot read")
}

const includer = version + "int size = 1;\n#include \"lib.imagen\"\nvoid main() { Print(twice()); }\n"

func TestDiagnosticsOfAnInclude(t *testing.T) {
	c := start(t)
	c.write("lib.imagen", "#include \"deep/end.inc\"\nint twice() { return 2 * size; }\n")
	c.write("deep/end.inc", "int a = x;\nint b = y;\n")
	c.open("main.imagen", includer)
	c.expect("deep/end.inc", "x: unknown variable", "y: unknown variable")
	c.expect("lib.imagen", `"deep/end.inc": end.inc:1: unknown variable "x" (and 1 more)`)
	c.expect("main.imagen", `"lib.imagen": end.inc:1: unknown variable "x" (and 1 more)`)
	equal(t, "the marker leads to", places(c.diagnostics("main.imagen")[0].Related[1].Location), "end.inc:2:9")

	c.open("deep/end.inc", "int a = size;\n")
	c.expect("deep/end.inc")
	c.expect("main.imagen")
	c.open("lib.imagen", "")
	c.expect("main.imagen", "twice: unknown function")
	c.replace("lib.imagen", "int twice() { return 2; }")
	c.expect("main.imagen")

	// Closing a buffer that was not saved brings back what is on disk.
	c.close("lib.imagen")
	c.close("deep/end.inc")
	c.expect("main.imagen", `"lib.imagen": `)
	c.write("deep/end.inc", "")
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("deep/end.inc"), "type": 2}}})
	c.expect("main.imagen")
	c.write("deep/end.inc", "int a = z;")
	c.notify("textDocument/didSave", object{"textDocument": object{"uri": c.uri("deep/end.inc")}})
	c.expect("deep/end.inc", "z: unknown variable")
	c.close("main.imagen")
	c.expect("deep/end.inc")
	c.expect("lib.imagen")
}

func TestAnIncludedFileIsReadAsItsIncluderReadsIt(t *testing.T) {
	const lib = "int twice() { return size * nosuch; }\n"
	alone := []string{"int: a script must start with #version", "size: unknown", "nosuch: unknown"}

	c := start(t)
	c.write("far/away/main.imagen", strings.Replace(includer, "lib", `..\\..\\lib`, 1)+"int own = wrong;")
	c.write(".git/main.imagen", strings.Replace(includer, "lib", "../lib", 1))
	c.open("lib.imagen", lib)
	c.expect("lib.imagen", "nosuch: unknown")
	c.expect("far/away/main.imagen") // it is neither open nor included
	c.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"removed": []object{{"uri": c.uri("")}}}})
	c.expect("lib.imagen", alone...)

	// Without a workspace, the includer is one that is open, or one in the same folder.
	c.open("other/unsaved.imagen", strings.Replace(includer, "lib", "../lib", 1))
	c.expect("lib.imagen", "nosuch: unknown")
	c.replace("other/unsaved.imagen", inMain(""))
	c.expect("lib.imagen", alone...)
	c.write("main.imagen", includer)
	c.open("lib.imagen", lib)
	c.expect("lib.imagen", "nosuch: unknown")

	c.write("main.eza", "size <- 1\ninclude \"lib.eza\"\n")
	c.open("lib.eza", "size + nosuch -> out\n")
	c.expect("lib.eza", "nosuch: ")
}

func TestIncludeCycles(t *testing.T) {
	c := start(t)
	c.write("b.imagen", "#include \"a.imagen\"\n")
	c.open("a.imagen", version+"#include \"b.imagen\"\nvoid main() {}")
	c.expect("b.imagen", `"a.imagen": include cycle`)
	c.expect("a.imagen", `"b.imagen": b.imagen:1: include cycle`)
}

func TestTheSearchForIncludersIsBounded(t *testing.T) {
	c := start(t)
	for i := range maxScripts + 1 {
		c.write(fmt.Sprintf("%d.sigl", i), "")
	}
	w := newWorkspace(nil)
	w.changeFolders([]identifier{{c.uri("")}}, nil)
	w.survey()
	equal(t, "scripts", len(w.includes), maxScripts)
}

func TestShowGo(t *testing.T) {
	show := func(args ...any) object { return object{"command": showGoCommand, "arguments": args} }
	c := start(t)
	at := c.open("a.imagen", inMain(`Print("unsaved");`))
	var text string
	c.call("workspace/executeCommand", show(c.uri("a.imagen")), &text)
	if !strings.HasPrefix(text, "// Code generated by imagen2go from a.imagen.") || !strings.Contains(text, `"unsaved"`) || c.shown != nil {
		t.Errorf("the Go is %q, and %q is shown", text, c.shown)
	}

	actions := c.actions(with(at, "context", object{"only": []string{"source"}}))
	c.call("workspace/executeCommand", actions[0].Command, nil)
	equal(t, "the file that is shown", c.text(c.shown[0]), text)

	c.write("wrapper.imagen", version+"#include \"a.imagen\"\n#include \"part.imagen\"")
	for name, from := range map[string]string{"a.imagen": "from a.imagen", "part.imagen": "from wrapper.imagen"} {
		c.open("part.imagen", "int unused;")
		c.call("workspace/executeCommand", show(c.uri(name)), &text)
		equal(t, name+" gives the Go "+from, strings.Contains(text, from), true)
	}

	c.replace("a.imagen", inMain("Print(x);\nPrint(y);"))
	c.fails("workspace/executeCommand", show(c.uri("a.imagen")), codeFailed, `a.imagen:3: unknown variable "x"`)
	c.fails("workspace/executeCommand", show(), jsonrpc2.CodeInvalidParams, "URI")
	c.fails("workspace/executeCommand", show(c.uri("b.imagen")), jsonrpc2.CodeInvalidParams, "not open")
	c.notify("exit", nil)
	<-c.orderly
	if _, err := os.Stat(filePath(c.shown[0])); err == nil {
		t.Error("the file outlasts the server")
	}

	c = startWith(t, "{}")
	for _, lang := range frontend.Languages {
		c.openAs("untitled:1", lang.Name, map[string]string{"imagen": inMain(""), "iml": inIML(""), "fotoscript": "print 1"}[lang.Name])
		c.call("workspace/executeCommand", show("untitled:1", true), &text)
		if !strings.Contains(text, "package main") || c.shown != nil {
			t.Errorf("%s: the Go is %q, and %q is shown", lang.Name, text, c.shown)
		}
		equal(t, "the file that is named", c.text(fileURI(filepath.ToSlash(strings.TrimPrefix(c.told, "The Go is in ")))), text)
	}
}
