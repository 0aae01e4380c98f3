package serve

import (
	"context"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/imagen2go/imagen2go/rt"
)

// testServer serves a script that has the parameters text and n.
func testServer(t *testing.T, script func(env *rt.Env, text string), args ...string) *server {
	t.Helper()
	c, err := configure(args, func(string) string { return "" })
	if err != nil {
		t.Fatal(err)
	}
	return newServer("a.imagen", func(env *rt.Env) func() {
		var text string
		rt.Param(env, &text, "text", "hello", "What to <say>.")
		rt.ComputedParam(env, new(int32), "n", "")
		return func() { script(env, text) }
	}, c, log.New(io.Discard, "", 0))
}

func echo(env *rt.Env, text string) { env.Print(text) }

func ask(s *server, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func get(s *server, target string) *httptest.ResponseRecorder {
	return ask(s, httptest.NewRequest("GET", target, nil))
}

func expect(t *testing.T, w *httptest.ResponseRecorder, status int, part string) {
	t.Helper()
	if w.Code != status || !strings.Contains(w.Body.String(), part) || w.Header().Get("X-Content-Type-Options") != "nosniff" {
		t.Errorf("got %d %.200q %v, want %d with %q", w.Code, w.Body, w.Header(), status, part)
	}
}

func TestRequests(t *testing.T) {
	s := testServer(t, echo)
	for _, c := range []struct {
		method, target string
		status         int
		part           string
	}{
		{"GET", "/", 200, "hello\n"},
		{"GET", "/?text=a+b;c=%C3%A9&n=0x10", 200, "a b;c=é\n"},
		{"GET", "/?text=a&text=a&", 200, "a\n"},
		{"GET", "/?text=--help", 200, "--help\n"},
		{"GET", "/healthz", 200, "ok"},
		{"GET", "/try?text=%3C/textarea%3E", 200, "\n&lt;/textarea&gt;</textarea>"},
		{"GET", "/?text=a&text=b", 400, "more than once"},
		{"GET", "/?n=x", 400, `"n" takes an integer`},
		{"GET", "/?n", 400, `"n" takes an integer`},
		{"GET", "/?--text=a", 400, `unknown parameter "--text"; the parameters are text, n`},
		{"GET", "/?text%3Da=b", 400, "unknown parameter"},
		{"GET", "/?text=%zz", 400, "malformed"},
		{"GET", "/?text=%ff", 400, "UTF-8"},
		{"GET", "/try?x=1", 400, "unknown parameter"},
		{"GET", "/favicon.ico", 404, "no such page"},
		{"POST", "/", 405, "GET and HEAD"},
	} {
		expect(t, ask(s, httptest.NewRequest(c.method, c.target, nil)), c.status, c.part)
	}
}

func TestTheTypeFollowsWhatTheScriptDid(t *testing.T) {
	s := testServer(t, func(env *rt.Env, steps string) {
		for _, step := range steps {
			if step == 't' {
				env.Print("<html>")
			} else if err := env.WriteMedia("image/gif", []byte("picture")); err != nil {
				rt.Fail(err.Error())
			}
		}
	})
	for steps, want := range map[string]string{"t": plainText + " <html>\n", "p": "image/gif picture", "tpt": "image/gif picture"} {
		w := get(s, "/?text="+steps)
		if got := w.Header().Get("Content-Type") + " " + w.Body.String(); got != want {
			t.Errorf("%s: got %q, want %q", steps, got, want)
		}
	}
	expect(t, get(s, "/?text="), 204, "")
	expect(t, get(s, "/?text=pp"), 422, "one picture")
}

func TestHeadAndEntityTags(t *testing.T) {
	s := testServer(t, echo)
	head := ask(s, httptest.NewRequest("HEAD", "/", nil))
	if head.Body.Len() > 0 || head.Header().Get("Content-Length") != "6" {
		t.Errorf("HEAD gave %v %q", head.Header(), head.Body)
	}
	own, other := head.Header().Get("ETag"), get(s, "/?text=b").Header().Get("ETag")
	for tags, status := range map[string]int{own: 304, other + ", W/" + own: 304, "*": 304, other: 200} {
		r := httptest.NewRequest("GET", "/", nil)
		r.Header.Set("If-None-Match", tags)
		if w := ask(s, r); w.Code != status || (w.Body.Len() == 0) != (status == 304) {
			t.Errorf("%s: got %d %q", tags, w.Code, w.Body)
		}
	}
}

func TestAParameterCannotForgeALine(t *testing.T) {
	s := testServer(t, func(env *rt.Env, text string) {
		env.Warn(text)
		rt.Fail(text)
	})
	var logged strings.Builder
	s.log.SetOutput(&logged)
	const escaped = `a\r\n200 \x1b[2J\u202e\u2028`
	w := get(s, "/?text=a%0D%0A200+%1B[2J%E2%80%AE%E2%80%A8"+strings.Repeat("x", 9000))
	expect(t, w, 422, escaped)
	all := logged.String() + w.Body.String()
	if strings.Count(all, "\n") != 3 || strings.Count(all, escaped) != 3 || len(all) > 2000 {
		t.Errorf("the log and the reply are %q", all)
	}
}

func TestARunKeepsItsSlotPastTheTimeout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := testServer(t, func(env *rt.Env, text string) {
			if text == "slow" {
				time.Sleep(time.Minute) // a routine, which nothing interrupts
			}
			env.Print(text)
		}, "--concurrency=1", "--queue=1")
		expect(t, get(s, "/?text=slow"), 504, "limit of 10s")
		w := get(s, "/")
		if expect(t, w, 503, "busy"); w.Header().Get("Retry-After") == "" {
			t.Error("no Retry-After")
		}
		expect(t, get(s, "/healthz"), 200, "ok")
		time.Sleep(time.Minute)
		expect(t, get(s, "/"), 200, "hello")
	})
}

func TestTheQueueIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := testServer(t, func(env *rt.Env, text string) {
			time.Sleep(time.Second)
			env.Print(text)
		}, "--concurrency=2", "--queue=3")
		statuses, count := make(chan int), map[int]int{}
		for range 9 {
			go func() { statuses <- get(s, "/").Code }()
		}
		for range 9 {
			count[<-statuses]++
		}
		if count[200] != 5 || count[503] != 4 {
			t.Errorf("got %v", count)
		}
	})
}

// listening serves on loopback until ctx ends.
func listening(ctx context.Context, t *testing.T, s *server) (url string, ended chan error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ended = make(chan error, 1)
	go func() { ended <- s.serve(ctx, listener) }()
	return "http://" + listener.Addr().String(), ended
}

func TestAClientThatLeavesEndsItsRun(t *testing.T) {
	ctx, leave := context.WithCancel(t.Context())
	stopped := make(chan bool)
	url, _ := listening(t.Context(), t, testServer(t, func(env *rt.Env, _ string) {
		defer close(stopped)
		for leave(); ; {
			env.Check()
		}
	}, "--timeout=1h"))
	r, _ := http.NewRequestWithContext(ctx, "GET", url, nil)
	if _, err := http.DefaultClient.Do(r); err == nil {
		t.Error("there was a reply")
	}
	select {
	case <-stopped:
	case <-time.After(time.Minute):
		t.Error("the script is still running")
	}
}

func TestStoppingAnswersOpenRequests(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	started, finish := make(chan bool), make(chan bool)
	url, ended := listening(ctx, t, testServer(t, func(env *rt.Env, text string) {
		close(started)
		<-finish
		env.Check()
		env.Print(text)
	}))
	go func() {
		defer close(finish)
		<-started
		stop()
		select {
		case <-ended:
			t.Error("the server stopped before its reply")
			close(ended)
		case <-time.After(100 * time.Millisecond):
		}
	}()
	reply, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	if err := <-ended; err != nil || reply.StatusCode != 200 {
		t.Errorf("got %s, and then %v", reply.Status, err)
	}
}

func TestBadSettings(t *testing.T) {
	for arg, want := range map[string]string{
		"--timeout=5": "a duration", "--timeout=0": "more than 0", "--memory=0": "at least 1", "--concurrency=0": "at least 1",
		"--queue=-1": "negative", "--listen=": "needs an address", "text=a": "from each request", "--port=1": "unknown flag",
		"--root=no/such/folder": "cannot open the folder",
	} {
		_, err := configure([]string{arg}, func(string) string { return "" })
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "no/such") {
			t.Errorf("%s: got %v, want %q", arg, err, want)
		}
	}
}
