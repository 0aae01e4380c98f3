// Package serve makes a web server of a script. The query sets the script's
// parameters, and the reply is what it outputs, prints or draws.
package serve

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"net/http/cgi"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

const (
	readTimeout    = 10 * time.Second
	sendTimeout    = 30 * time.Second
	idleTimeout    = 75 * time.Second // past the minute for which load balancers keep a connection
	maxHeaderBytes = 64 << 10

	ballastBytes = 32 << 20
)

// Main serves a script until it is told to stop, or answers one request under
// CGI. Setup is as for rt.Main, and is called for each request.
func Main(script string, setup func(*rt.Env) (run func())) {
	// Room for the deepest recursion allowed, even with very large frames.
	debug.SetMaxStack(1<<31 - 1)
	underCGI, args := os.Getenv("GATEWAY_INTERFACE") != "", os.Args[1:]
	if underCGI {
		args = nil // a web server may have made them from the query
	}
	c, err := configure(args, os.Getenv)
	if errors.Is(err, pflag.ErrHelp) {
		writeHelp(os.Stdout, rt.BaseName(os.Args[0]), script, rt.Parameters(setup))
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", script, err)
		if underCGI {
			_ = cgi.Serve(http.HandlerFunc(misconfigured)) // the cause has been reported
		}
		os.Exit(2)
	}
	limit.Lower(c.memory(), "--memory")
	s := newServer(script, setup, c, log.New(os.Stderr, "", log.LstdFlags))
	if underCGI {
		err = cgi.Serve(http.HandlerFunc(s.serveCGI))
	} else {
		err = s.listenAndServe()
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %s\n", script, oneLine(err.Error()))
		os.Exit(1)
	}
}

func misconfigured(w http.ResponseWriter, r *http.Request) {
	refuse(http.StatusInternalServerError, "the server's settings are wrong: see its log").send(w, r)
}

// serveCGI leaves the program's own address out of the path.
func (s *server) serveCGI(w http.ResponseWriter, r *http.Request) {
	r.URL.Path, r.URL.RawQuery = os.Getenv("PATH_INFO"), os.Getenv("QUERY_STRING")
	s.ServeHTTP(w, r)
}

func (s *server) listenAndServe() error {
	// Pictures are large and the rest of the heap is small, so without this
	// there would be a collection for every request. Its pages are never touched.
	ballast := make([]byte, ballastBytes)
	defer runtime.KeepAlive(ballast)

	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	listener, err := net.Listen("tcp", s.listen)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "listening on http://%s\n", listener.Addr())
	return s.serve(ctx, listener)
}

// serve answers requests until ctx ends, and then those that it has accepted.
func (s *server) serve(ctx context.Context, listener net.Listener) error {
	longest := maxWait + s.timeout + sendTimeout
	web := &http.Server{
		Handler:           s,
		ReadHeaderTimeout: readTimeout,
		ReadTimeout:       longest,
		WriteTimeout:      longest,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          s.log,

		DisableGeneralOptionsHandler: true,
	}
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.log.Print("stopping when the open requests have been answered")
	grace, cancel := context.WithTimeout(context.Background(), longest)
	defer cancel()
	return web.Shutdown(grace)
}
