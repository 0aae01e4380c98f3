package main

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/imagen2go/imagen2go/codegen/gobuild"
	"github.com/imagen2go/imagen2go/frontend"
)

// Polling by name sees a file that an editor has renamed into place, and works
// on every file system.
const pollInterval = 100 * time.Millisecond

// watch runs the script again whenever its files change, until ctx ends.
func (c console) watch(ctx context.Context, how *translation, args []string) error {
	script := args[0]
	// A mistyped name is not worth waiting for, and a pipe can be read only once.
	if info, err := os.Stat(script); err != nil || !info.Mode().IsRegular() {
		return fmt.Errorf("cannot watch %q: there is no such file", script)
	}
	for {
		w := newWatcher(script, how)
		round, stop := context.WithCancel(ctx)
		var running sync.WaitGroup
		running.Go(func() { c.runRound(round, how, args) })
		changed := w.await(ctx)
		stop()
		running.Wait()
		if !changed {
			return nil
		}
		fmt.Fprintf(c.stderr, "imagen2go: running %s again\n", script)
	}
}

func (c console) runRound(ctx context.Context, how *translation, args []string) {
	status := c.report(func() error {
		p, err := c.translate(args[0], how)
		if err != nil {
			return err
		}
		return asExit(c.job(p, how, gobuild.Host).Supervise(ctx, args))
	})
	if ctx.Err() == nil {
		fmt.Fprintf(c.stderr, "imagen2go: exit status %d; waiting for a change (Ctrl-C ends)\n", status)
	}
}

// A watcher knows how a program's files were before it was built.
type watcher struct {
	how             *translation
	sources, assets stamps
	content         string // of the assets
}

func newWatcher(script string, how *translation) *watcher {
	w := &watcher{how: how}
	// Each file is stamped before it is read, so that no edit falls in between.
	for files := []string{script}; ; {
		w.sources = stamp(files)
		found := frontend.Load(script, how.lang).Files
		if slices.Equal(found, files) {
			break
		}
		files = found
	}
	w.assets, w.content = stamp(w.findAssets().Files), w.assetContent()
	return w
}

// await returns once the files have changed and come to rest, or else false when ctx ends.
func (w *watcher) await(ctx context.Context) bool {
	sources, assets := w.sources, w.assets
	for {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(pollInterval):
		}
		lastSources, lastAssets := sources, assets
		sources, assets = stamp(slices.Collect(maps.Keys(sources))), stamp(w.findAssets().Files)
		switch {
		case !sources.equal(lastSources) || !assets.equal(lastAssets):
			// An editor may still be writing.
		case !sources.equal(w.sources):
			return true
		case !assets.equal(w.assets):
			// A program that saves into an embedded folder must not restart itself for ever.
			if w.assets = assets; w.assetContent() != w.content {
				return true
			}
		}
	}
}

// findAssets finds none if one is missing, which the build then reports.
func (w *watcher) findAssets() gobuild.Assets {
	assets, _ := gobuild.FindAssets(w.how.embed, nil)
	return assets
}

func (w *watcher) assetContent() string {
	embedded, _ := w.findAssets().Read(w.how.Options)
	return embedded.Digest()
}

// stamps holds what the system says of each file, or nil for a missing one.
type stamps map[string]fs.FileInfo

func stamp(paths []string) stamps {
	s := stamps{}
	for _, path := range paths {
		s[path], _ = os.Stat(path)
	}
	return s
}

func (s stamps) equal(other stamps) bool {
	return maps.EqualFunc(s, other, func(a, b fs.FileInfo) bool {
		if a == nil || b == nil {
			return a == b
		}
		return os.SameFile(a, b) && a.Size() == b.Size() && a.Mode() == b.Mode() && a.ModTime().Equal(b.ModTime())
	})
}
