// Package lsp is the language server. It has no parser, and knows a language only
// by its row in frontend.Languages, its tokens and the symbols.Info of its Check.
//
// One goroutine reads messages into a queue. Another takes them in order, and owns
// all the state. An edit only changes the text: a script is analysed when a request
// needs it, or when diagnostics are due and no further edit is queued.
package lsp

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"sync"
	"sync/atomic"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imagen2go/imagen2go/frontend"
)

// A client that gets further ahead than this has to wait.
const maxQueued = 1024

type server struct {
	*workspace
	stream  *stream
	conn    *jsonrpc2.Conn
	queue   chan *jsonrpc2.Request
	waiting sync.Map     // from the ID of each queued request to whether it is cancelled
	notices atomic.Int32 // how many notifications are queued

	phase     phase
	client    clientCapabilities
	published publications
	due       bool   // diagnostics may have changed
	scratch   string // the folder of the Go that has been shown
}

// Serve answers one client until it leaves, and reports whether it asked for a
// shutdown first. The preferred language may be nil: see workspace.language.
func Serve(in io.Reader, out io.Writer, preferred *frontend.Language) (orderly bool) {
	s := &server{workspace: newWorkspace(preferred), queue: make(chan *jsonrpc2.Request, maxQueued)}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	// The connection must outlast the input, until all that was asked has been answered.
	s.stream = newStream(in, out, func() { close(s.queue); <-ctx.Done() })
	s.conn = jsonrpc2.NewConn(ctx, s.stream, s, jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))
	defer func() { os.RemoveAll(s.scratch) }()

	for request := range s.queue {
		if request.Method == "exit" {
			break
		}
		s.answer(request)
		// Diagnostics wait for the last edit, and for one request, but not for a stream of them.
		if s.due && s.phase == running && s.notices.Load() == 0 && (len(s.queue) == 0 || !request.Notif) {
			s.complain(guard(s.publish))
		}
	}
	return s.phase == shutDown
}

// Handle queues a message. Only a cancellation overtakes the others.
func (s *server) Handle(ctx context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	switch {
	case !request.Notif:
		s.waiting.Store(request.ID, false)
	case request.Method != "$/cancelRequest":
		s.notices.Add(1)
	default:
		var params struct{ ID jsonrpc2.ID }
		if decode(request.Params, &params) == nil {
			s.waiting.CompareAndSwap(params.ID, false, true)
		}
		return
	}
	select {
	case s.queue <- request:
	case <-ctx.Done():
	}
}

func (s *server) answer(request *jsonrpc2.Request) {
	if request.Notif {
		s.notices.Add(-1)
		if act := notifications[request.Method]; act != nil && s.phase == running {
			s.complain(guard(func() error { return act(s, request.Params) }))
		}
		return
	}
	var result any
	err := guard(func() (err error) {
		result, err = s.result(request)
		return err
	})
	s.stream.reply(&request.ID, result, err)
}

func (s *server) result(request *jsonrpc2.Request) (any, error) {
	cancelled, _ := s.waiting.LoadAndDelete(request.ID)
	switch act := requests[request.Method]; {
	case s.phase == starting && request.Method != "initialize":
		return nil, failure(codeNotInitialized, "the first request must be initialize")
	case s.phase == shutDown:
		return nil, failure(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case act == nil:
		return nil, failure(jsonrpc2.CodeMethodNotFound, "unknown method %.80q", request.Method)
	case cancelled == true:
		return nil, failure(codeCancelled, "the request was cancelled")
	default:
		return act(s, request.Params)
	}
}

// complain puts an error that has no request to answer in the client's log.
func (s *server) complain(err error) {
	if failed, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		s.notify("window/logMessage", object{"type": severityError, "message": failed.Message})
	}
}

func (s *server) notify(method string, params any) {
	s.conn.Notify(context.Background(), method, params)
}

// ask sends a request on whose answer nothing depends.
func (s *server) ask(method string, params any) {
	s.conn.DispatchCall(context.Background(), method, params)
}
