package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func (c *client) fails(method string, params any, code int64, cause string) {
	c.Helper()
	if err := c.try(method, params, nil); err == nil || err.Code != code || !strings.Contains(err.Message, cause) {
		c.Errorf("%s with %v gives %v, want code %d and %q", method, params, err, code, cause)
	}
}

func TestLifecycle(t *testing.T) {
	c := connect(t, nil)
	at := c.open("a.imagen", "dropped")
	c.fails("textDocument/hover", at, codeNotInitialized, "initialize")
	c.fails("initialize", []int{1}, jsonrpc2.CodeInvalidParams, "wrong")
	c.call("initialize", object{"rootUri": nil, "initializationOptions": []int{}}, nil)
	c.fails("textDocument/hover", at, jsonrpc2.CodeInvalidParams, "not open")
	c.fails("initialize", object{}, jsonrpc2.CodeInvalidRequest, "already")
	c.call("shutdown", nil, nil)
	c.fails("textDocument/hover", at, jsonrpc2.CodeInvalidRequest, "shut down")
	c.notify("exit", nil)
	equal(t, "orderly", <-c.orderly, true)

	c = start(t)
	c.notify("exit", nil)
	equal(t, "orderly without a shutdown", <-c.orderly, false)
}

func TestWatchersAreRegisteredWhereTheyCanBe(t *testing.T) {
	for _, able := range []bool{false, true} {
		c := startWith(t, fmt.Sprintf(`{"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": %v}}}`, able))
		c.notify("initialized", object{})
		c.settle()
		equal(t, "watching", strings.Contains(c.watching, `"**/*.eza"`), able)
	}
}

func TestWrongRequests(t *testing.T) {
	c := start(t)
	doc := c.open("a.imagen", inMain("Print(1);"))["textDocument"]
	c.fails("textDocument/moniker", object{}, jsonrpc2.CodeMethodNotFound, "moniker")
	for method := range requests {
		if method != "shutdown" && method != "initialize" {
			for _, params := range []any{nil, json.RawMessage("null"), 7, object{}, object{"textDocument": "a", "command": 1}} {
				c.fails(method, params, jsonrpc2.CodeInvalidParams, "")
			}
		}
	}
	for _, wrong := range []any{nil, object{"line": -1}, object{"line": 99}, object{"line": 1 << 40}, object{"line": "1"}} {
		c.fails("textDocument/hover", object{"textDocument": doc, "position": wrong}, jsonrpc2.CodeInvalidParams, "")
	}
	c.fails("textDocument/codeAction", object{"textDocument": doc}, jsonrpc2.CodeInvalidParams, "range")
	c.fails("textDocument/colorPresentation", object{"textDocument": doc}, jsonrpc2.CodeInvalidParams, "range")
	// The protocol puts a character beyond its line at the line's end.
	c.call("textDocument/completion", object{"textDocument": doc, "position": position{2, 1 << 31}}, nil)

	c.notify("$/unknown", 1)
	c.notify("textDocument/didOpen", object{})
	c.notify("textDocument/didChange", nil)
	c.close("never.imagen")
	c.expect("a.imagen")
	equal(t, "complaints", len(c.takeLog()), 3)
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func TestWrongBytes(t *testing.T) {
	const initialize = `{"id":1,"method":"initialize","params":{}}`
	for input, want := range map[string]string{
		frame("{nonsense"):                     "null -32700",
		frame(""):                              "null -32700",
		frame("\xff\x00"):                      "null -32700",
		"Content-Type: x\r\n\r\n":              "null -32700",
		"Content-Length: many\r\n\r\n":         "null -32700",
		"Content-Length: -5\r\n\r\n":           "null -32700",
		"Content-Length: 3\r\n\r\n{\"id\": 5}": "null -32700",
		frame("null"):                          "null -32600",
		frame("[]"):                            "null -32600",
		frame("[" + initialize + "]"):          "null -32600",
		frame(`{"id":"a"}`):                    `"a" -32600`,
		frame(`{"id":4,"method":5}`):           "4 -32600",
		frame(`{"id":{},"method":"x"}`):        "null -32600",
		frame(`{"id":-3,"method":"x"}`):        "-3 -32002",
		frame(`{"id":9,"result":1}`):           "",
	} {
		var out bytes.Buffer
		orderly := Serve(strings.NewReader(input+frame(initialize)+frame(`{"id":2,"method":"shutdown"}`)+"Content-Length: 99999999999\r\n\r\n{"), &out, nil)
		var got []string
		for replies := bufio.NewReader(&out); ; {
			var reply struct {
				ID    json.RawMessage
				Error struct{ Code int }
			}
			if err := (jsonrpc2.VSCodeObjectCodec{}).ReadObject(replies, &reply); err == io.EOF {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			got = append(got, fmt.Sprintf("%s %d", reply.ID, reply.Error.Code))
		}
		equal(t, input, strings.Join(got, " "), strings.TrimSpace(want+" 1 0 2 0"))
		equal(t, "orderly", orderly, true)
	}
}

func TestASessionThatIsSentAllAtOnceGetsItsDiagnostics(t *testing.T) {
	session := frame(`{"id":1,"method":"initialize","params":{}}`) +
		frame(`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a.foto","text":"print x"}}}`) +
		frame(`{"id":2,"method":"shutdown"}`) + frame(`{"method":"exit"}`)
	var out strings.Builder
	Serve(strings.NewReader(session), &out, nil)
	equal(t, "publications", strings.Count(out.String(), `"severity":1`), 1)
}

// watched starts a server for which a file without an extension is Imagen that is shown to see first.
func watched(t *testing.T, see func(text string)) *client {
	imagen, _ := frontend.Pick("", "imagen")
	lang := *imagen
	lang.Parse = func(file *source.File, loader *source.Loader, log *source.Log) *syntax.Tree {
		see(file.Text)
		return imagen.Parse(file, loader, log)
	}
	c := connect(t, &lang)
	c.call("initialize", object{}, nil)
	return c
}

func TestAPanicIsAnError(t *testing.T) {
	c := watched(t, func(text string) {
		if text == "trap" {
			panic("sprung")
		}
	})
	c.fails("textDocument/hover", c.open("a", "trap"), jsonrpc2.CodeInternalError, "compiler bug: sprung")
	c.open("b", inMain("Print(x);"))
	c.expect("b", "x: unknown variable")
	if logged := c.takeLog(); len(logged) == 0 || !strings.Contains(logged[0], "sprung") {
		t.Errorf("the log is %q", logged)
	}
	c.replace("a", inMain("Print(y);"))
	c.expect("a", "y: unknown variable")
}

func TestQueuedEditsAreAnalysedOnce(t *testing.T) {
	var seen []string
	busy, free := make(chan bool), make(chan bool)
	c := watched(t, func(text string) {
		if seen = append(seen, text); text == "first" {
			busy <- true
			<-free
		}
	})
	at := c.open("a", "first")
	<-busy
	c.replace("a", "second")
	id := jsonrpc2.ID{Str: "late", IsString: true}
	hover, err := c.conn.DispatchCall(context.Background(), "textDocument/hover", at, jsonrpc2.PickID(id))
	if err != nil {
		t.Fatal(err)
	}
	c.notify("$/cancelRequest", object{"id": id})
	c.replace("a", "third")
	c.replace("a", "last")
	c.notify("$/cancelRequest", object{"id": 999}) // once this is read, all before it is queued
	close(free)
	if err := hover.Wait(context.Background(), nil); err == nil || !strings.Contains(err.Error(), "cancelled") {
		t.Errorf("the cancelled request gives %v", err)
	}
	c.call("textDocument/completion", at, nil)
	c.settle()
	if !slices.Equal(seen, []string{"first", "last"}) {
		t.Errorf("analysed %q", seen)
	}
	equal(t, "version", *c.published[c.uri("a")].Version, c.version)
}
