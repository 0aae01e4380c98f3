package serve

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"
)

// A browser is a tab of headless Chromium, driven by its DevTools protocol
// over a pair of pipes.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	tab      string
	lastID   int
}

type object = map[string]any

// A result has the fields of every command that the tests use.
type result struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value any }
}

func openBrowser(t *testing.T) *browser {
	path, err := exec.LookPath("chromium")
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("this needs chromium on the PATH, and a system that can pass it pipes")
	}
	// Not t.TempDir: Chromium's children may still write there as the test ends.
	profile, err := os.MkdirTemp("", "chromium")
	must(t, err)
	cmd := exec.Command(path, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--no-proxy-server",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--remote-debugging-pipe", "--window-size=1200,760", "--user-data-dir="+profile)
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // it does not start as root otherwise
	}
	itsInput, commands, err := os.Pipe()
	must(t, err)
	replies, itsOutput, err := os.Pipe()
	must(t, err)
	cmd.ExtraFiles = []*os.File{itsInput, itsOutput}
	must(t, cmd.Start())
	itsInput.Close()
	itsOutput.Close()
	t.Cleanup(func() {
		commands.Close() // which makes it quit
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		_ = cmd.Wait()
		replies.Close()
		os.RemoveAll(profile)
	})
	must(t, replies.SetReadDeadline(time.Now().Add(2*time.Minute)))

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", object{"url": "about:blank"}).TargetID
	b.tab = b.call("Target.attachToTarget", object{"targetId": target, "flatten": true}).SessionID
	return b
}

func (b *browser) call(method string, params object) result {
	b.t.Helper()
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.tab != "" {
		command["sessionId"] = b.tab
	}
	data, err := json.Marshal(command)
	must(b.t, err)
	_, err = b.commands.Write(append(data, 0))
	must(b.t, err)
	for {
		data, err := b.replies.ReadBytes(0)
		must(b.t, err)
		var reply struct {
			ID     int
			Result result
		}
		if must(b.t, json.Unmarshal(data[:len(data)-1], &reply)); reply.ID == b.lastID {
			return reply.Result
		}
	}
}

func (b *browser) evaluate(code string) any {
	return b.call("Runtime.evaluate", object{"expression": code}).Result.Value
}

// await waits until some JavaScript gives a value.
func (b *browser) await(code string, want any) {
	b.t.Helper()
	for start := time.Now(); b.evaluate(code) != want; time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			b.t.Fatalf("%s is %#v, want %#v", code, b.evaluate(code), want)
		}
	}
}

// enter types over what a field holds.
func (b *browser) enter(name, text string) {
	b.evaluate(`{ const field = document.getElementsByName("` + name + `")[0]; field.focus(); field.select() }`)
	b.call("Input.insertText", object{"text": text})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
