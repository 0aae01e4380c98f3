package batch

import (
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/option"
)

// DefaultQuality is the quality at which an unmodified JPEG file is copied.
// Any other asks for it to be compressed again.
const DefaultQuality = 85

// A save is a file that is ready to be written. It holds no Photo, whose
// pixels may go before it is.
type save struct {
	claim
	file    *original // the photo's
	path    string
	place   string
	content []byte
	copied  bool // content is the original's
}

// A claim records what a run has saved to a place.
type claim struct {
	photo int
	from  string // the photo's path
	hash  uint64
	// How many photos there were. One that is opened later may edit the saved file.
	opened int
}

var hashSeed = maphash.MakeSeed()

// Save writes a photo to its own folder for an empty target, and otherwise to
// the folder or the path that target names. A save that would lose a picture
// is refused, and the run goes on.
func (b *Batch) Save(p *Photo, target string, quality int32) {
	if quality < 1 || quality > 100 {
		fault.Raise("the quality must be from 1 to 100, not %d", quality)
	}
	path, format := p.sound().destination(target)
	s := &save{claim: claim{photo: p.id, from: p.path}, file: p.file, path: path, place: placeOf(path)}
	if s.copied = p.equalsFile(format, quality); s.copied {
		s.content = p.content()
	} else {
		s.content = p.encode(s, format, quality)
	}
	s.hash = maphash.Bytes(hashSeed, s.content)
	// The script's line will have left the stack if the write has to wait.
	failure := fault.Catch(func() { check(errors.ErrUnsupported) })
	b.inOrder(len(s.content), func() {
		if failure.Err = b.job.commit(s); failure.Err != nil {
			panic(failure)
		}
	})
}

func (p *Photo) destination(target string) (string, option.Format) {
	folder := target
	switch {
	case target == "":
		folder = p.folder
	case !os.IsPathSeparator(target[len(target)-1]) && !isFolder(target):
		if filepath.Ext(target) == "" {
			fault.Raise("%q is not a folder and has no extension: end it with / or with one such as .jpg", target)
		}
		format, err := option.FormatOf(target)
		if err != nil && strings.EqualFold(filepath.Ext(target), filepath.Ext(p.name)) {
			return target, p.format
		}
		check(err)
		return target, format
	}
	return inFolder(folder, p.name), p.format
}

func (p *Photo) equalsFile(format option.Format, quality int32) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.file != nil && !p.modified && !p.detached && format == p.file.header.Format &&
		(quality == DefaultQuality || format != option.JPEG)
}

func (p *Photo) encode(s *save, format option.Format, quality int32) []byte {
	img := p.Image()
	if !p.leaving && !p.isFiles(img) {
		bitmap.Read(img) // the shelf will need the pixels too
	}
	content, err := codec.Encode(img, format, quality)
	if err != nil {
		fault.Raise("cannot write %q: %w", s.path, err)
	}
	if p.file != nil && p.file.place == s.place {
		// The file is about to change, so the photo must no longer rely on it.
		p.mu.Lock()
		defer p.mu.Unlock()
		p.source, p.dirty, p.detached = nil, true, true
	}
	return content
}

// commit writes a file or refuses to. An error that it returns ends the run.
func (j *job) commit(s *save) error {
	old := j.originals[s.place]
	if reason := j.objection(s, old); reason != "" {
		j.refuse(s, reason)
		return nil
	}
	earlier, claimed := j.claims[s.place]
	repeated := claimed && earlier.hash == s.hash
	if repeated || s.copied && old == s.file {
		j.unchanged++
	} else if err := j.write(s, old); errors.Is(err, fs.ErrPermission) {
		j.refuse(s, "permission denied")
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

// objection returns the reason why a save would lose a picture, if it would.
// The old file is the one that the run has opened at the same place, or nil.
func (j *job) objection(s *save, old *original) string {
	own := old != nil && old == s.file
	earlier, claimed := j.claims[s.place]
	switch {
	case claimed && earlier.hash == s.hash:
	case claimed && earlier.photo != s.photo && !(own && s.photo >= earlier.opened):
		return fmt.Sprintf("this run has already saved a different image there, from %s", describe(earlier.from))
	case old == nil:
	case !own && !old.read.Load():
		return "that would destroy another photo of this batch, which has not been read"
	case !s.copied:
		if data, err := old.content(&j.store); err == nil && codec.Animated(data) {
			return "the file there is animated or has several pages, and only the first would be left"
		}
	}
	return ""
}

func (j *job) refuse(s *save, reason string) {
	j.refusedSaves++
	j.console.say(fmt.Sprintf("error: refused to save %s as %q: %s", describe(s.from), s.path, reason))
}

// write first keeps the old content for the other photos that were opened from it.
func (j *job) write(s *save, old *original) error {
	if j.dryRun {
		j.console.print([]byte("would write " + s.path + "\n"))
		return nil
	}
	if old != nil {
		old.mu.Lock()
		defer old.mu.Unlock()
		if old.kept == nil && (old != s.file || old.holders > 1) {
			if data, err := os.ReadFile(old.path); err == nil {
				old.keep(&j.store, data)
			}
		}
	}
	return j.env.WriteFile(s.path, func(w io.Writer) error {
		_, err := w.Write(s.content)
		return err
	})
}
