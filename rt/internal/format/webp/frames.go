package webp

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/riff"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// The flags of an ANMF chunk.
const erasedAfter, unblended = 1, 2

// readFrame reads an ANMF chunk.
func readFrame(chunk riff.Chunk) (f frame, err error) {
	head, rest, err := chunk.Head(frameHeader)
	if err != nil {
		return f, err
	}
	f = frame{left: 2 * uint24(head), top: 2 * uint24(head[3:]), delay: uint24(head[12:]), flags: head[15]}
	err = takeAll(rest, f.take)
	return f, err
}

// Animation implements format.AnimatedDecoder. As in browsers, the background colour is not used.
func (d *decoder) Animation(j *job.Job, most int) (a format.Animation, _ error) {
	if d.frames == 0 {
		return a, nil
	} else if d.truncated {
		return a, format.ErrTruncated
	}
	var last frame
	err := takeAll(d.body, func(chunk riff.Chunk) (err error) {
		switch j.Check(); {
		case chunk.Name == "\x00\x00\x00\x00":
			return format.ErrTruncated
		case chunk.Name != "ANMF" || chunk.Size() < frameHeader || len(a.Patches) == most:
			return nil
		}
		if last, err = readFrame(chunk); err != nil {
			return err
		}
		a.Patches = append(a.Patches, last.patch())
		return d.checkPlace(last)
	})
	if err == nil {
		err = last.checkTail(j)
	}
	a.Plays = d.plays
	return a, err
}

func (f frame) patch() format.Patch {
	p := format.Patch{Box: f.bounds(), Opaque: !f.lossless() && f.alpha.Name == "", Blends: f.flags&unblended == 0, Delay: f.delay}
	if f.flags&erasedAfter != 0 {
		p.Disposal = format.Erase
	}
	p.Decode = func(j *job.Job, r format.Request) (pixel.Planes, error) { return f.colours(j, r.Box) }
	return p
}

// hasLosslessFrame passes over single pixels, which is how a lossy animation repeats a frame.
func (o *outline) hasLosslessFrame() (found bool) {
	if o.frames == 0 {
		return false
	}
	_ = takeAll(o.body, func(chunk riff.Chunk) error { // what comes before any damage still counts
		if chunk.Name == "ANMF" && !found {
			f, err := readFrame(chunk)
			found = err == nil && f.lossless() && f.bounds().Dx()*f.bounds().Dy() > 1
		}
		return nil
	})
	return found
}
