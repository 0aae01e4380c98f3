package main

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A server is a process that answers HTTP on loopback.
type server struct {
	cmd    *exec.Cmd
	url    string
	client *http.Client
}

// startServer gives launch a free port, and waits until /healthz answers there.
func startServer(launch func(port string) process) (*server, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	address := listener.Addr().(*net.TCPAddr)
	listener.Close()

	p := launch(strconv.Itoa(address.Port))
	s := &server{
		cmd:    exec.Command(p.args[0], p.args[1:]...),
		url:    "http://" + address.String(),
		client: &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: 64}},
	}
	s.cmd.Env = append(os.Environ(), p.env...)
	if err := s.cmd.Start(); err != nil {
		return nil, err
	}
	for range 200 {
		if _, err = s.get("/healthz", http.StatusOK); err == nil {
			return s, nil
		}
		time.Sleep(50 * time.Millisecond)
	}
	s.stop()
	return nil, fmt.Errorf("%s did not start: %w", strings.Join(p.args, " "), err)
}

// serve builds a script with --serve and starts it.
func (b *bench) serve(script string, flags ...string) (*server, error) {
	program, err := b.build(script, "--serve")
	if err != nil {
		return nil, err
	}
	return startServer(func(port string) process { return command(program, "--listen", "127.0.0.1:"+port).with(flags...) })
}

func (s *server) stop() {
	s.client.CloseIdleConnections()
	s.cmd.Process.Kill()
	s.cmd.Wait()
}

// get returns the body of a reply that must have the given status.
func (s *server) get(path string, status int) ([]byte, error) {
	reply, err := s.client.Get(s.url + path)
	if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	if err == nil && reply.StatusCode != status {
		err = fmt.Errorf("%s: got status %d, want %d: %.100q", path, reply.StatusCode, status, body)
	}
	return body, err
}

// resident returns the server's resident size in MiB.
func (s *server) resident() (float64, error) {
	out, err := command("ps", "-o", "rss=", "-p", strconv.Itoa(s.cmd.Process.Pid)).output()
	kib, unreadable := strconv.ParseFloat(strings.TrimSpace(out), 64)
	return kib / 1024, errors.Join(err, unreadable)
}

// load shares requests 0 to n-1 among clients, and returns the errors of those that failed.
func load(n, clients int, request func(i int) error) []error {
	var (
		group    sync.WaitGroup
		next     atomic.Int64
		lock     sync.Mutex
		failures []error
	)
	for range clients {
		group.Go(func() {
			for i := int(next.Add(1)); i <= n; i = int(next.Add(1)) {
				if err := request(i - 1); err != nil {
					lock.Lock()
					failures = append(failures, err)
					lock.Unlock()
				}
			}
		})
	}
	group.Wait()
	return failures
}
