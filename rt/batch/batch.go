// Package batch edits many photos in one run, in memory that does not grow
// with their number, and without putting the originals at risk.
package batch

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/cli"
	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// A Batch is the photos of a run, one of which is current. Each iteration of a
// loop has a Batch of its own, for the same photos.
type Batch struct {
	job     *job
	current *Photo
	inLoop  bool
	broke   bool
	turn    *turn // nil unless the iteration runs beside others
}

// A job is what all the Batches of a run share. Only one goroutine at a time
// may use it, which Batch.inOrder sees to, but for resident and store.
type job struct {
	env                       *rt.Env
	console                   console
	paths                     []string // from the command line
	dryRun, recursive, resume bool
	frames                    bool
	shard                     shard

	photos      []*Photo // with nil for those that a Last loop has visited
	originals   map[*place.Place]*original
	claims      map[*place.Place]claim
	resident    resident
	store       spill.Store
	together    bool // iterations are running side by side
	looped      bool
	interrupter interrupter

	reported                                 map[string]bool // the unreadable files
	rejected                                 int             // those of them that never joined photos
	failed                                   int
	saved, unchanged, upToDate, refusedSaves int
	results                                  int // the saves of what an earlier run made, which are passed over
}

// New returns an empty batch, and adds its options and paths to the command line.
func New(env *rt.Env) *Batch {
	j := &job{
		env:       env,
		console:   newConsole(env, os.Stderr),
		shard:     shard{1, 1},
		originals: map[*place.Place]*original{},
		claims:    map[*place.Place]claim{},
		reported:  map[string]bool{},
	}
	env.Extend(cli.Extension{
		PathsDoc: "a photo, or a folder of photos, to open first",
		AddPath:  func(path string) { j.paths = append(j.paths, path) },
		DryRun:   &j.dryRun,
		Options: []cli.Option{
			newSwitch("dry-run", "list the files that would be written, and write none", &j.dryRun),
			newSwitch("frames", "edit and save every frame of an animation, or page of a TIFF", &j.frames),
			newSwitch("recursive", "open sub-folders too, and keep their paths when saving to a folder", &j.recursive),
			newSwitch("resume", "pass over a save whose target is newer than its photo", &j.resume),
			{Name: "shard", Value: "K/N", Doc: "take share K of N of the photos, counting from 1; auto/N in a job array", Set: j.shard.set},
		},
	})
	return &Batch{job: j}
}

func newSwitch(name, doc string, value *bool) cli.Option {
	return cli.Option{Name: name, Doc: doc, Yields: name != "dry-run", Set: func(text string) (err error) {
		if *value, err = strconv.ParseBool(text); err != nil {
			return fault.Usage(fmt.Sprintf("--%s takes true, false or no value, not %q", name, text))
		}
		return nil
	}}
}

// Start opens the paths on the command line.
func (b *Batch) Start() {
	if draft.HoldsSignals.Swap(false) { // which only a process that is there for one script does
		b.job.listen()
	}
	for _, path := range b.job.paths {
		if isFolder(path) {
			if err := b.openFolder(path); err != nil {
				b.job.reject(unreadable(path, err))
			}
		} else {
			b.openShare(path, "").inner = ""
		}
	}
}

// Finish prints the closing count, and sets the exit status if a photo was
// unreadable or failed, or a save was refused.
func (b *Batch) Finish() {
	j := b.job
	for _, p := range j.resident.photos {
		p.warnIfDecoded()
	}
	j.store.Close()
	if len(j.reported)+j.failed+j.refusedSaves > 0 {
		j.env.SetStatus(1)
	}
	if len(j.photos)+j.rejected > 0 || len(j.paths) > 0 {
		j.console.say(j.count())
	}
	if j.looped && len(j.photos)+j.rejected+len(j.originals) == 0 {
		j.console.say("note: there are no photos: name files or folders on the command line (see --help)")
	}
}

func (j *job) count() string {
	total, noun, verb := len(j.photos)+j.rejected, "photos", "saved"
	if total == 1 {
		noun = "photo"
	}
	if j.dryRun {
		verb = "would be saved"
	}
	parts := []string{fmt.Sprintf("%d %s: %d %s", total, noun, j.saved, verb)}
	add := func(n int, what string) {
		if n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", what))
		}
	}
	add(j.unchanged, "unchanged")
	add(j.upToDate, "up to date")
	add(j.results, "already in the target folder")
	add(len(j.reported), "unreadable")
	add(j.failed, "failed")
	add(j.refusedSaves, "refused")
	return strings.Join(parts, ", ")
}

// report names an unreadable file, once, and says whether this was the time.
func (j *job) report(err *fault.Unreadable) bool {
	if j.reported[err.Name] {
		return false
	}
	j.reported[err.Name] = true
	j.console.say("error: " + err.Error())
	return true
}

// reject reports a file that cannot be opened.
func (j *job) reject(err *fault.Unreadable) {
	if j.report(err) {
		j.rejected++
	}
}

// Current returns the current photo.
func (b *Batch) Current() *Photo {
	if b.current == nil {
		fault.Raise("there is no current photo: open one, or name one on the command line")
	}
	return b.current
}

// SetCurrent makes p the current photo.
func (b *Batch) SetCurrent(p *Photo) { b.current = p }

func check(err error) {
	if err != nil {
		fault.Raise("%w", err)
	}
}
