package batch

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A trial is a batch in a folder of its own, with all that it prints in one log.
type trial struct {
	*Batch
	t   *testing.T
	env *rt.Env
	log strings.Builder
}

// newTrial makes the named files, 40 by 30 pixels, each filled with its number from 1.
func newTrial(t *testing.T, files ...string) *trial {
	t.Chdir(t.TempDir())
	cores := runtime.GOMAXPROCS(4)
	t.Cleanup(func() { runtime.GOMAXPROCS(cores) })
	r := &trial{t: t}
	r.start()
	for i, name := range files {
		codec.Save(rt.NewEnv(nil, nil), raster.Create(40, 30, int32(i+1)), name, 85)
	}
	return r
}

func (r *trial) start() {
	r.env = rt.NewEnv(nil, &r.log)
	r.env.WarnTo(&r.log)
	r.Batch = New(r.env)
	r.job.console = console{env: r.env, stderr: &r.log}
	r.t.Cleanup(r.job.store.Close)
}

func inBothModes(t *testing.T, test func(*testing.T, Mode)) {
	t.Run("in order", func(t *testing.T) { test(t, InOrder) })
	t.Run("parallel", func(t *testing.T) { test(t, Parallel) })
}

func (r *trial) wantLog(lines ...string) {
	r.t.Helper()
	if got, want := r.log.String(), strings.Join(lines, "\n")+"\n"; got != want {
		r.t.Errorf("got:\n%swant:\n%s", got, want)
	}
}

func (r *trial) wantColour(path string, want int32) {
	r.t.Helper()
	if got := codec.Load(r.env, path).GetPixel(0, 0); got != want {
		r.t.Errorf("%s has the colour %#x, want %#x", path, got, want)
	}
}

func (r *trial) wantNoFile(path string) {
	r.t.Helper()
	if r.env.FileExists(path) {
		r.t.Errorf("%s exists", path)
	}
}

func (r *trial) read(path string) []byte {
	data, err := os.ReadFile(path)
	check(err)
	return data
}

// addTo adds to the colour of the first pixel.
func addTo(p *Photo, n int32) { p.Edit().SetPixel(0, 0, p.Image().GetPixel(0, 0)+n) }
