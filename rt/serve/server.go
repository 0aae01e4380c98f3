package serve

import (
	"context"
	"errors"
	"io/fs"
	"log"
	"net/http"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// maxWait is how long a request may stay in the queue.
const maxWait = 5 * time.Second

// A server answers requests for one script.
type server struct {
	*config
	script string
	setup  func(*rt.Env) (run func())
	params []rt.Parameter
	log    *log.Logger

	// A request has a place from its arrival until its reply has been sent, which
	// bounds the replies in memory. Its run has a slot until the script has ended.
	places, slots chan struct{}
}

func newServer(script string, setup func(*rt.Env) (run func()), c *config, log *log.Logger) *server {
	return &server{
		config: c, script: script, setup: setup, params: rt.Parameters(setup), log: log,
		places: make(chan struct{}, c.concurrency+c.queue),
		slots:  make(chan struct{}, c.concurrency),
	}
}

var overloaded = refuse(http.StatusServiceUnavailable, "the server is busy: try again")

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var answer reply
	switch path := r.URL.Path; {
	case path != "" && path != "/" && path != "/try" && path != "/healthz":
		answer = refuse(http.StatusNotFound, "no such page: the script is at /, and /try shows its parameters")
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		answer = refuse(http.StatusMethodNotAllowed, "only GET and HEAD are allowed")
	case path == "/healthz":
		answer = reply{status: http.StatusOK, mediaType: plainText, body: []byte("ok\n")}
	case path == "/try":
		answer = s.tryPage(r.URL.RawQuery)
	default:
		s.serveScript(w, r)
		return
	}
	answer.send(w, r)
}

func (s *server) serveScript(w http.ResponseWriter, r *http.Request) {
	answer := overloaded
	if values, err := parseQuery(r.URL.RawQuery, s.params); err != nil {
		answer = refuse(http.StatusBadRequest, err.Error())
	} else {
		select {
		case s.places <- struct{}{}:
			defer func() { <-s.places }()
			answer = s.await(r.Context(), assignments(values, s.params))
		default:
		}
	}
	if answer.status >= http.StatusBadRequest && r.Context().Err() == nil {
		s.log.Printf("%d %s", answer.status, answer.body)
	}
	answer.send(w, r)
}

// await runs the script when its turn comes. A routine cannot be interrupted,
// so the run has a goroutine of its own, and may outlast the reply.
func (s *server) await(ctx context.Context, args []string) reply {
	select {
	case s.slots <- struct{}{}:
	case <-time.After(maxWait):
		return overloaded
	case <-ctx.Done():
		return overloaded
	}
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	done := make(chan reply, 1)
	go func() {
		answer := s.run(ctx, args)
		<-s.slots
		done <- answer
	}()
	select {
	case answer := <-done:
		return answer
	case <-ctx.Done():
		return s.timedOut()
	}
}

func (s *server) timedOut() reply {
	return refuse(http.StatusGatewayTimeout, s.script+": the script ran for longer than the limit of "+s.timeout.String())
}

func (s *server) run(ctx context.Context, args []string) reply {
	out := &capture{limit: s.memory() / replyShare}
	err := rt.Run(ctx, s.script, out, s.setup,
		rt.Arguments(args...), rt.Confine(s.root), rt.MemoryLimit(s.memory()), rt.Warnings(&warningLog{log: s.log}))
	_, isUsage := errors.AsType[fault.Usage](err)
	switch {
	case err == nil:
		return out.reply()
	case ctx.Err() != nil:
		return s.timedOut()
	case isUsage:
		return refuse(http.StatusBadRequest, err.Error())
	case errors.Is(err, fs.ErrNotExist):
		return refuse(http.StatusNotFound, err.Error())
	}
	return refuse(http.StatusUnprocessableEntity, err.Error())
}

// A warningLog logs a run's first few warnings. Each Write is one warning.
type warningLog struct {
	log   *log.Logger
	count int
}

func (w *warningLog) Write(warning []byte) (int, error) {
	const most = 3
	if w.count++; w.count <= most {
		w.log.Print(oneLine(string(warning)))
	}
	return len(warning), nil
}
