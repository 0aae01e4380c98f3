package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imagen2go/imagen2go/frontend"
)

// caret marks the cursor in a test's text.
const caret = "‸"

// A client is an editor with a workspace of its own, at the other end of a server's pipes.
// It counts positions in UTF-16, without the server's help.
type client struct {
	testing.TB
	conn    *jsonrpc2.Conn
	dir     string
	texts   map[string]string // of the documents that it has opened, by URI
	version int
	orderly chan bool

	mu        sync.Mutex
	published map[string]publication // by URI
	arrivals  chan publication       // gets them too, if it is not nil
	logged    []string
	shown     []string
	told      string
	watching  string
}

type pipes struct {
	io.Reader
	io.WriteCloser
}

// connect starts a server, and does not initialize it.
func connect(t testing.TB, preferred *frontend.Language) *client {
	c := &client{TB: t, dir: t.TempDir(), texts: map[string]string{}, published: map[string]publication{}, orderly: make(chan bool, 1)}
	serverIn, clientOut := io.Pipe()
	clientIn, serverOut := io.Pipe()
	go func() {
		c.orderly <- Serve(serverIn, serverOut, preferred)
		close(c.orderly)
		serverOut.Close()
	}()
	c.conn = jsonrpc2.NewConn(context.Background(), jsonrpc2.NewBufferedStream(pipes{clientIn, clientOut}, jsonrpc2.VSCodeObjectCodec{}), c)
	t.Cleanup(func() {
		c.conn.Close()
		clientIn.Close()
		<-c.orderly
		if logged := c.takeLog(); len(logged) > 0 {
			t.Errorf("the server logged %q", logged)
		}
	})
	return c
}

const modern = `{
	"window": {"showDocument": {"support": true}},
	"textDocument": {
		"hover": {"contentFormat": ["markdown"]},
		"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
	}
}`

func start(t testing.TB) *client { return startWith(t, modern) }

func startWith(t testing.TB, capabilities string) *client {
	c := connect(t, nil)
	c.call("initialize", object{"rootUri": c.uri(""), "capabilities": json.RawMessage(capabilities)}, nil)
	return c
}

func (c *client) Handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) {
	var params struct {
		publication
		Message string
	}
	if err := json.Unmarshal(*request.Params, &params); err != nil {
		c.Error(err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch request.Method {
	case "textDocument/publishDiagnostics":
		if c.published[params.URI] = params.publication; c.arrivals != nil {
			c.arrivals <- params.publication
		}
	case "window/logMessage":
		c.logged = append(c.logged, params.Message)
	case "window/showMessage":
		c.told = params.Message
	case "client/registerCapability":
		c.watching = string(*request.Params)
		go conn.Reply(ctx, request.ID, nil)
	case "window/showDocument":
		c.shown = append(c.shown, params.URI)
		go conn.Reply(ctx, request.ID, object{"success": true})
	}
}

func (c *client) takeLog() (logged []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	logged, c.logged = c.logged, nil
	return logged
}

// try returns the error that a request is answered with, or nil.
func (c *client) try(method string, params, result any) *jsonrpc2.Error {
	c.Helper()
	err := c.conn.Call(context.Background(), method, params, result)
	failed, ok := errors.AsType[*jsonrpc2.Error](err)
	if err != nil && !ok {
		c.Fatalf("%s: %v", method, err)
	}
	return failed
}

func (c *client) call(method string, params, result any) {
	c.Helper()
	if err := c.try(method, params, result); err != nil {
		c.Fatalf("%s: %v", method, err)
	}
}

func (c *client) notify(method string, params any) {
	c.Helper()
	if err := c.conn.Notify(context.Background(), method, params); err != nil {
		c.Fatal(err)
	}
}

// uri returns that of a file in the workspace. A name with a scheme is one already.
func (c *client) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return fileURI(filepath.ToSlash(filepath.Join(c.dir, name)))
}

func (c *client) write(name, text string) {
	c.Helper()
	path := filepath.Join(c.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		c.Fatal(err)
	}
}

// open returns the params of a request about the document, at its caret if it has one.
func (c *client) open(name, text string) object { return c.openAs(name, "", text) }

func (c *client) openAs(name, language, marked string) object {
	before, after, _ := strings.Cut(marked, caret)
	uri := c.uri(name)
	c.texts[uri] = before + after
	c.version++
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": language, "version": c.version, "text": before + after}})
	return object{"textDocument": object{"uri": uri}, "position": endOf(before), "range": textRange{endOf(before), endOf(before)}}
}

func (c *client) change(name string, changes ...object) {
	c.version++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri(name), "version": c.version}, "contentChanges": changes})
}

func (c *client) replace(name, text string) {
	c.texts[c.uri(name)] = text
	c.change(name, object{"text": text})
}

func (c *client) close(name string) {
	delete(c.texts, c.uri(name))
	c.notify("textDocument/didClose", object{"textDocument": object{"uri": c.uri(name)}})
}

// settle waits for the diagnostics, which follow the first request after an edit at the latest.
func (c *client) settle() {
	c.try("nothing", nil, nil)
	c.try("nothing", nil, nil)
}

func (c *client) diagnostics(name string) []diagnostic {
	c.settle()
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.published[c.uri(name)].Diagnostics
}

// expect compares a file's diagnostics with "covered text: the start of the message".
func (c *client) expect(name string, want ...string) {
	c.Helper()
	var got []string
	for _, d := range c.diagnostics(name) {
		got = append(got, c.covered(location{c.uri(name), d.Range})+": "+d.Message)
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		c.Errorf("%s has the diagnostics %q, want %q", name, got, want)
	}
}

func splitLines(text string) (lines []string) {
	for {
		i := strings.IndexAny(text, "\r\n")
		if i < 0 {
			return append(lines, text)
		}
		if strings.HasPrefix(text[i:], "\r\n") {
			i++
		}
		lines, text = append(lines, text[:i+1]), text[i+1:]
	}
}

func endOf(text string) position {
	lines := splitLines(text)
	return position{uint32(len(lines) - 1), uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}
}

func offsetOf(text string, p position) int {
	lines := splitLines(text)
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
}

func (c *client) text(uri string) string {
	if text, ok := c.texts[uri]; ok {
		return text
	}
	data, err := os.ReadFile(filePath(uri))
	if err != nil {
		c.Fatal(err)
	}
	return string(data)
}

func (c *client) covered(l location) string {
	text := c.text(l.URI)
	return text[offsetOf(text, l.Range.Start):offsetOf(text, l.Range.End)]
}

// places describes locations as "file:line:column", counting from 1.
func places(locations ...location) string {
	var all []string
	for _, l := range locations {
		all = append(all, fmt.Sprintf("%s:%d:%d", path.Base(l.URI), l.Range.Start.Line+1, l.Range.Start.Character+1))
	}
	return strings.Join(all, " ")
}

func apply(text string, edits []textEdit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:offsetOf(text, e.Range.Start)] + e.NewText + text[offsetOf(text, e.Range.End):]
	}
	return text
}

func with(params object, key string, value any) object {
	params[key] = value
	return params
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

const version = "#version \"1.0\"\n"

// inMain returns an Imagen script whose third line starts the body.
func inMain(body string) string { return version + "void main() {\n" + body + "\n}\n" }

// inIML returns an IML script with an image and a pixel, whose fifth line starts the body.
func inIML(body string) string {
	return "program P;\nmain() {\nvar img : image;\nvar p : pixel;\n" + body + "\n}\nend.\n"
}
