package batch

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/option"
)

const (
	// DefaultQuality is the quality at which an unmodified JPEG file is copied.
	DefaultQuality = 85
	// AnyQuality stands for none. Pixels that have not changed are then not compressed
	// again, and others get DefaultQuality.
	AnyQuality = math.MinInt32
)

// A save is a file that is ready to be written. It holds no Photo, whose
// pixels may go before it is.
type save struct {
	claim
	path   string
	place  *place.Place
	folder string // resolved, if the script named one
	words  string // its options

	misfit   error // why it can have no content
	content  format.File
	buffer   spill.Buffer // which holds the content, unless that is copied
	copied   bool         // from the original
	depthSet bool
	renamed  bool
	dropped  []string // fields of metadata
}

var hashSeed = maphash.MakeSeed()

// Save writes a photo to its own folder for an empty target, and otherwise to
// the folder or the path that target names. A save that would lose a picture,
// or that cannot be done for this one photo, is refused, and the run goes on.
func (b *Batch) Save(p *Photo, target string, quality int32) { b.SaveWith(p, target, quality, "") }

// SaveWith is Save with the options of codec.SaveWith.
func (b *Batch) SaveWith(p *Photo, target string, quality int32, words string) {
	options, err := option.ParseSaving(words)
	if check(err); quality != AnyQuality && (quality < 1 || quality > 100) {
		fault.Raise("the quality must be from 1 to 100, not %d", quality)
	}
	j := b.job
	defer b.countOnSystemFault()
	defer b.holdOff()()
	s := &save{claim: claim{photo: p.sound().id, from: p.path, file: p.file}, words: words}
	name := s.aim(p, target)
	if s.folder != "" && p.file != nil && p.file.isResultIn(s.folder) {
		b.inOrder(0, func() { j.results++ })
		return
	}
	if s.passed = j.resume && s.isUpToDate(name); !s.passed {
		s.make(p, name, quality, options)
		p.warnIfDecoded()
	}
	// The script's line will have left the stack if the write has to wait.
	failure := fault.Catch(func() { check(errors.ErrUnsupported) })
	b.inOrder(int(s.content.Size()), func() {
		defer s.buffer.Close()
		if failure.Err = j.commit(s); failure.Err != nil {
			panic(failure)
		}
	})
}

// aim finds the path to save to, and returns the format.
func (s *save) aim(p *Photo, target string) option.Format {
	name := p.format
	switch {
	case target == "":
		s.path, s.renamed = place.Join(p.folder, p.name), p.file != nil && p.path != "-"
	case os.IsPathSeparator(target[len(target)-1]) || isFolder(target):
		s.path, s.folder = place.Join(place.Join(target, p.below), p.name), place.Resolve(target)
	case filepath.Ext(target) == "":
		fault.Raise("%q is not a folder and has no extension: end it with / or with one such as .jpg", target)
	default:
		s.path = target
		if named, err := option.FormatOf(target); err == nil || !strings.EqualFold(filepath.Ext(target), filepath.Ext(p.name)) {
			check(err)
			name = named
		}
	}
	s.place = p.job.env.Host().Places().Of(s.path)
	return name
}

// isUpToDate reports whether an earlier run has made all of the file, since the photo's last changed.
func (s *save) isUpToDate(name option.Format) bool {
	if s.file == nil || s.file.info == nil || s.file.place == s.place {
		return false
	}
	info, err := os.Stat(s.path)
	return err == nil && info.Mode().IsRegular() && info.ModTime().After(s.file.info.ModTime()) && !s.place.Saved.Load() &&
		isFinished(s.path, info.Size(), name, s.file)
}

func (s *save) make(p *Photo, name option.Format, quality int32, options option.Saving) {
	if recodes(name, options) || !s.reuse(p, p.likeness(name, quality), cmp.Or(options.MaxBytes, math.MaxInt64)) {
		p.checkEnding()
		s.encode(p, name, quality)
	}
	if !s.copied {
		s.content = format.OnDisk(s.buffer.Reader(), s.buffer.Reader().Size())
		p.detachFrom(s.place)
	}
	var hash maphash.Hash
	hash.SetSeed(hashSeed)
	if _, err := s.content.WriteTo(&hash); err != nil {
		check(unreadable(p.path, err))
	}
	s.hash = hash.Sum64()
}

// reuse takes the content from the photo's file, if that can be done in so many bytes.
func (s *save) reuse(p *Photo, like likeness, most int64) bool {
	switch like {
	case identical:
		if file := p.content(); file.Size() <= most {
			s.content, s.copied = file, true
			p.checkWhole(file)
			return true
		}
	case relabelled:
		// A file may load, and not be sound enough to copy.
		if codec.Relabel(&s.buffer, p.content(), bitmap.MetadataOf(p.Image()), s.drop) == nil && s.buffer.Reader().Size() <= most {
			return true
		}
		s.buffer.Close()
		s.buffer, s.dropped = spill.Buffer{}, nil
	}
	return false
}

func (s *save) encode(p *Photo, name option.Format, quality int32) {
	if quality == AnyQuality {
		quality = DefaultQuality
	}
	img := p.Image()
	if !p.leaving && !p.isFiles(img) {
		bitmap.Read(img) // spilling will need the pixels too
	}
	s.depthSet = bitmap.MetadataOf(img).Depth != 0
	s.misfit = codec.EncodeFrames(&s.buffer, s.framesOf(img, name), name, quality, s.words, s.drop)
	if isDiskFault(s.misfit) {
		fault.Raise("cannot write %q: %w", s.path, s.misfit)
	}
}

// drop notes a field of metadata that does not fit.
func (s *save) drop(what string) {
	s.dropped = append(s.dropped, fmt.Sprintf(codec.DroppedWarning, s.path, what))
}

// isDiskFault tells a temporary file's error from that of a format.
func isDiskFault(err error) bool {
	_, ok := errors.AsType[*fs.PathError](err)
	return ok
}
