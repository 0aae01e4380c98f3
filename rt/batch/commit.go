package batch

import (
	"errors"
	"fmt"
	"os"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/draft"
)

// A claim records what a run has saved to a place.
type claim struct {
	photo   int
	file    *original // the photo's
	from    string    // the photo's path
	passed  bool      // over by --resume, so it has no content
	hash    uint64    // of the content
	written bool
	// How many photos there were. One that is opened later may edit the saved file.
	opened int
}

// repeats reports whether c saves what an earlier claim did. Where --resume has
// passed over both, all that is known is which files they came from.
func (c claim) repeats(earlier claim) bool {
	if c.passed || earlier.passed {
		return c.passed && earlier.passed && c.file == earlier.file
	}
	return c.hash == earlier.hash
}

// commit writes a file or refuses to. An error that it returns ends the run.
func (j *job) commit(s *save) error {
	old := j.originals[s.place]
	if reason := j.objection(s, old); reason != "" {
		j.refuse(s, reason)
		return nil
	}
	earlier, claimed := j.claims[s.place]
	repeated := claimed && s.repeats(earlier)
	if s.passed {
		j.upToDate++
	} else if repeated || s.copied && old == s.file {
		j.unchanged++
	} else if err := j.write(s, old); draft.BelongsToPath(err) {
		j.refuse(s, errors.Unwrap(err).Error())
		return nil
	} else if err != nil {
		return err
	} else {
		j.saved++
		delete(j.originals, s.place)
	}
	if repeated && earlier.photo != s.photo {
		s.photo = -1 // the file now stands for two photos, so neither may change it
	}
	s.opened = len(j.photos)
	j.claims[s.place] = s.claim
	if s.file != nil {
		s.file.read.Store(true)
	}
	return nil
}

// objection returns the reason why a save cannot be done or would lose a picture, if so.
// The old file is the one that the run has opened at the same place, or nil.
func (j *job) objection(s *save, old *original) string {
	own := old != nil && old == s.file
	earlier, claimed := j.claims[s.place]
	switch {
	case s.misfit != nil:
		return s.misfit.Error()
	case claimed && s.repeats(earlier):
		return ""
	case claimed && !s.mayFollow(earlier, own):
		return fmt.Sprintf("this run has already saved a different image there, from %s", describe(earlier.from))
	case !s.passed && old != nil && !own && !old.read.Load() && !old.isResultIn(s.folder):
		return "that would destroy another photo of this batch, which has not been read"
	}
	return ""
}

// mayFollow reports whether c may take the place of an earlier claim with other content.
// Own says that the place is that of c's own file.
func (c claim) mayFollow(earlier claim, own bool) bool {
	switch {
	case c.photo == earlier.photo:
		return true
	case c.passed && !earlier.passed && !earlier.written:
		return true // neither touches the file
	}
	// The photo was opened from what the earlier save left there.
	return own && (earlier.passed || c.photo >= earlier.opened)
}

func (j *job) refuse(s *save, reason string) {
	j.refusedSaves++
	j.console.say(fmt.Sprintf("error: refused to save %s as %q: %s", describe(s.from), s.path, reason))
}

// write first keeps the old content for the images that may still need it.
func (j *job) write(s *save, old *original) error {
	if old != nil && !j.dryRun {
		old.mu.Lock()
		defer old.mu.Unlock()
		if old.kept == nil && (old != s.file || old.holders > 1 || j.resume) {
			if data, err := os.ReadFile(old.place.Path); err == nil {
				old.keep(&j.store, data)
			}
		}
	}
	kept, err := codec.Replacement{
		Path: s.path, Content: s.content, Own: old != nil && old == s.file, Renamed: s.renamed, DepthSet: s.depthSet, DryRun: j.dryRun,
	}.Write(j.env)
	if err != nil {
		return err
	}
	if s.written = true; j.dryRun {
		j.console.print([]byte("would write " + s.path + "\n"))
	}
	for _, warning := range append(s.dropped, kept) {
		if warning != "" {
			j.console.warn(warning)
		}
	}
	return nil
}
