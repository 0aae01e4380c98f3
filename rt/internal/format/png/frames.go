package png

import (
	"encoding/binary"
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// An animated file announces its frames in an acTL chunk. Each has an fcTL chunk and then
// its pixels, in fdAT chunks or else in the IDAT chunks that any reader shows.

const (
	animationBody, controlBody = 8, 26
	sequenceBytes              = 4 // at the start of an fdAT chunk's body

	errControl = format.Damaged("a frame's header is not valid")
)

// takeTiming reads an acTL or fcTL chunk that comes before the pixels.
func (d *decoder) takeTiming(kind string, body []byte) {
	switch {
	case kind == "acTL" && len(body) == animationBody:
		d.announced, d.playback.Plays = number(body), number(body[4:])
	case kind == "fcTL" && len(body) == controlBody:
		d.playback.Delay = delayOf(body)
	}
}

// number caps a field, so that the sum of two fits any int.
func number(b []byte) int { return int(min(binary.BigEndian.Uint32(b), 1<<30-1)) }

func delayOf(control []byte) int {
	ticks, perSecond := int(binary.BigEndian.Uint16(control[20:])), int(binary.BigEndian.Uint16(control[22:]))
	if perSecond == 0 {
		perSecond = 100
	}
	return (1000*ticks + perSecond/2) / perSecond
}

// Animation implements format.AnimatedDecoder.
func (d *decoder) Animation(j *job.Job, most int) (a format.Animation, err error) {
	if d.announced == 0 {
		return a, nil
	}
	a.Plays = d.playback.Plays
	if a.Patches, err = d.patches(j, most); err != nil || len(a.Patches) == most {
		return a, err
	}
	if last := len(a.Patches) - 1; !d.complete && last >= 0 {
		if err := a.Patches[last].Verify(j); err == format.ErrTruncated {
			a.Patches = a.Patches[:last]
		} else if err != nil {
			return a, err
		}
	}
	lost, all := int64(d.announced-len(a.Patches)), int64(d.announced)
	if a.Short = lost > 0; lost > all/100 && (!d.complete || lost > all/8) {
		return a, format.ErrTruncated
	}
	return a, nil
}

// patches returns those of the frames that have some pixels.
func (d *decoder) patches(j *job.Job, most int) (patches []format.Patch, err error) {
	s := &scanner{file: d.file}
	if !d.complete {
		if s.file, err = d.file.Written(j); err != nil {
			return nil, err
		}
	}
	var patch format.Patch
	var frame *decoder // of the latest fcTL chunk
	for at := int64(len(signature)); len(patches) < most; {
		j.Check()
		c, err := s.chunkAt(at)
		if err != nil && err != format.ErrTruncated {
			return nil, err
		}
		switch {
		case c.kind == "fcTL" && err == nil:
			if patch, frame, err = d.readControl(s, c); err != nil {
				return nil, err
			}
		case frame != nil && (c.kind == "IDAT" || c.kind == "fdAT"):
			if frame.from == 0 {
				frame.from, frame.later, patches = at, c.kind == "fdAT", append(patches, patch)
			}
			frame.to, frame.complete = min(c.end(), s.file.Size()), d.complete
		}
		if at = c.end(); err != nil || c.kind == "IEND" {
			break
		}
	}
	return patches, nil
}

// readControl returns a frame's patch, and its decoder, which has yet to learn where the pixels are.
func (d *decoder) readControl(s *scanner, c chunk) (p format.Patch, _ *decoder, _ error) {
	if c.size != controlBody {
		return p, nil, errControl
	}
	body, intact, err := s.body(c)
	if err != nil {
		return p, nil, err
	}
	frame := *d
	frame.isPatch, frame.from, frame.width, frame.height = true, 0, number(body[4:]), number(body[8:])
	box := image.Rect(0, 0, frame.width, frame.height).Add(image.Pt(number(body[12:]), number(body[16:])))
	disposal, blending := format.Disposal(body[24]), body[25]
	if !intact || box.Empty() || !box.In(image.Rect(0, 0, d.width, d.height)) || disposal > format.Restore || blending > 1 {
		return p, nil, errControl
	}
	return format.Patch{Box: box, Opaque: d.opaque(), Blends: blending == 1, Delay: delayOf(body), Disposal: disposal, Decode: frame.Decode}, &frame, nil
}
