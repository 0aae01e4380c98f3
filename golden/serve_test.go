package golden

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	_ "image/png"
	"io"
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
)

// An exchange is a query and its reply, as fetch gives it.
type exchange struct {
	query  string
	status int
	part   string // of the type and the body
}

const outOfMemory = "limit of 16 MiB"

var exchanges = map[string][]exchange{
	"site.imagen": {
		{"job=recurse", 422, "site.imagen:11: recursion is too deep"},
		{"job=double", 422, outOfMemory},
		{"job=pile&n=1000", 422, outOfMemory},
		{"job=print", 422, "limit of 4 MiB"},
		{"job=draw&n=16000", 422, "limit of 4194304 pixels"},
		{"job=stretch&n=4000000", 422, "a side can be at most 65535"},
		{"job=churn&n=1000", 200, "done"},
		{"", 200, "text/plain; charset=utf-8 <html>1\n"},
		{"job=draw&format=jpg", 200, "image/jpeg jpeg 8x8"},
		{"job=draw&format=webp", 200, "image/webp RIFF"},
		{"job=draw&format=ico", 200, "image/vnd.microsoft.icon "},
		{"job=draw&format=pdf", 200, "application/pdf %PDF-"},
		{"job=load&path=photo.jpg&n=40", 200, "image/png png 40x30"},
		{"job=none", 204, ""},
		{"n=many", 400, "takes an integer"},
		{"job=load", 400, "the path is empty"},
		{"job=load&path=missing.jpg", 404, `"missing.jpg": file does not exist`},
		{"job=load&path=OUTSIDE", 404, "does not exist"},
		{"job=load&path=ROOT/photo.jpg", 404, "does not exist"},
		{"job=load&path=link.jpg", 404, "does not exist"},
		{"job=font&path=OUTSIDE", 404, "does not exist"},
		{"job=save&path=ROOT/new.png", 422, "may not write files"},
		{"job=fail&path=no%0Away", 422, `site.imagen:27: no\nway`},
		{"job=status&n=3", 422, "exit status 3"},
	},
	"square.iml": {{"side=300", 200, "image/png png 300x300"}},
	"art.eza": {
		{"side=1000", 422, outOfMemory},
		{"", 200, "text/plain; charset=utf-8 ##\n..\n"},
	},
	"ring.sigl": {
		{"job=shapes", 422, outOfMemory},
		{"job=array", 422, outOfMemory},
		{"job=copies", 422, outOfMemory},
		{"", 200, "image/png png 800x800"},
		{"output=a.JPG&size=30x20", 200, "image/jpeg jpeg 30x20"},
		{"output=.svg", 200, "image/svg+xml <svg "},
		{"output=a.html", 400, "unknown image format"},
		{"size=big", 400, "a width and a height"},
	},
}

func TestServers(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	programs := map[string]codegen.Source{}
	for name := range exchanges {
		program := compileFile(t, filepath.Join("testdata", "serve", name))
		programs[name] = generate(t, program, codegen.Options{LineMap: true, Serve: true}).Source
	}
	s := buildAll(t, programs)
	root, outside := workFolder(t), filepath.Join(workFolder(t), "photo.jpg")
	_ = os.Symlink(outside, filepath.Join(root, "link.jpg")) // not every system has links
	paths := strings.NewReplacer("ROOT", url.QueryEscape(root), "OUTSIDE", url.QueryEscape(outside))

	for name, list := range exchanges {
		t.Run(name, func(t *testing.T) {
			server := s.serve(t, name, "--root", root, "--memory=16", "--timeout=2m")
			var said string
			for _, e := range list {
				e.query = paths.Replace(e.query)
				said += e.check(t, server.url)
			}
			server.checkPeakMemory(t, 256)
			if said += server.stop(t); strings.Contains(said, filepath.Dir(root)) {
				t.Errorf("a path is given away in:\n%s", said)
			}
			if files, _ := filepath.Glob(filepath.Join(root, "*.png")); files != nil {
				t.Errorf("wrote %v", files)
			}
		})
	}

	t.Run("endless loops", func(t *testing.T) {
		for name, query := range map[string]string{"site.imagen": "job=loop", "square.iml": "spin=1&side=200"} {
			server := s.serve(t, name, "--timeout=100ms", "--concurrency=1")
			// The second gets the only slot if the first has really ended.
			exchange{query, 504, "limit of 100ms"}.check(t, server.url)
			exchange{query, 504, "limit of 100ms"}.check(t, server.url)
		}
	})

	t.Run("requests share nothing", func(t *testing.T) {
		server := s.serve(t, "site.imagen")
		var group sync.WaitGroup
		for n := 1; n <= 20; n++ {
			group.Go(func() {
				exchange{"", 200, "<html>1\n"}.check(t, server.url)
				exchange{fmt.Sprint("job=draw&n=", n), 200, fmt.Sprintf("png %dx%[1]d", n)}.check(t, server.url)
			})
		}
		group.Wait()
		exchange{"job=load&path=photo.jpg", 404, "does not exist"}.check(t, server.url)
	})

	t.Run("CGI", func(t *testing.T) {
		web := httptest.NewServer(&cgi.Handler{
			Path: s.executable, Root: "/cgi-bin/site", Stderr: io.Discard,
			Env:  []string{"PROGRAM=site.imagen", "IMAGEN_ROOT=" + root, "IMAGEN_TIMEOUT=2m"},
			Args: []string{"--root=" + t.TempDir(), "--help"}, // as if from a query
		})
		defer web.Close()
		site := web.URL + "/cgi-bin/site"
		exchange{"job=load&path=photo.jpg&n=40", 200, "image/png png 40x30"}.check(t, site)
		exchange{"--help", 400, "unknown parameter"}.check(t, site+"/")
		exchange{"", 200, "text/html; charset=utf-8 <!doctype html>"}.check(t, site+"/try")
	})

	t.Run("help", func(t *testing.T) {
		got := s.run(t, "ring.sigl", root, "", "--help")
		if got.status != 0 || !strings.Contains(got.stdout, "127.0.0.1:8080") || !strings.Contains(got.stdout, `(default: "ring")`) {
			t.Errorf("got %+v", got)
		}
	})
}

// check makes the request, and returns the reply.
func (e exchange) check(t *testing.T, address string) string {
	t.Helper()
	status, got := fetch(t, address+"?"+e.query)
	if status != e.status || !strings.Contains(got, e.part) {
		t.Errorf("?%s: got %d %.200q, want %d with %q", e.query, status, got, e.status, e.part)
	}
	return got
}

// fetch returns a reply's status, and its type and body, in which a picture stands as its size.
func fetch(t *testing.T, url string) (status int, text string) {
	t.Helper()
	reply, err := http.Get(url)
	if err != nil {
		t.Error(err)
		return 0, ""
	}
	defer reply.Body.Close()
	data, err := io.ReadAll(reply.Body)
	if err != nil {
		t.Error(err)
	}
	body := string(data)
	if img, format, err := image.Decode(strings.NewReader(body)); err == nil && format != "webp" {
		body = fmt.Sprintf("%s %dx%d", format, img.Bounds().Dx(), img.Bounds().Dy())
	}
	return reply.StatusCode, reply.Header.Get("Content-Type") + " " + body
}

// A server is one of a suite's programs, listening on loopback.
type server struct {
	url string
	cmd *exec.Cmd
	log *bufio.Reader
}

func (s *suite) serve(t *testing.T, name string, args ...string) *server {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), s.executable, append(args, "--listen=127.0.0.1:0")...)
	cmd.Dir, cmd.Env = workFolder(t), append(os.Environ(), "PROGRAM="+name)
	stderr, err := cmd.StderrPipe()
	must(t, errors.Join(err, cmd.Start()))
	t.Cleanup(func() { _ = cmd.Wait() })
	log := bufio.NewReader(stderr)
	line, _ := log.ReadString('\n')
	address, ok := strings.CutPrefix(strings.TrimSpace(line), "listening on ")
	if !ok {
		t.Fatalf("%s began with %q", name, line)
	}
	return &server{address, cmd, log}
}

// stop ends the server as a supervisor would, and returns its log.
func (s *server) stop(t *testing.T) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		return "" // it has no signals to send
	}
	must(t, s.cmd.Process.Signal(syscall.SIGTERM))
	log, err := io.ReadAll(s.log)
	must(t, errors.Join(err, s.cmd.Wait()))
	return string(log)
}

func (s *server) checkPeakMemory(t *testing.T, mostMiB int) {
	t.Helper()
	if runtime.GOOS != "linux" {
		return
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.cmd.Process.Pid))
	must(t, err)
	kiB, err := strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]))
	must(t, err)
	if t.Logf("the peak memory was %d MiB", kiB>>10); kiB>>10 > mostMiB {
		t.Errorf("that is more than %d MiB", mostMiB)
	}
}
