package jpegdec

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// Damage costs the rest of its restart interval, whose blocks keep what earlier scans gave
// them, or else are grey. Each loss is judged alone, by where it starts and by the marker
// that follows it, so the verdict is the same however the rows are shared out.

const errRestart = format.Damaged("missing restart marker")

// A restart marker's number may be so far ahead of its turn, and be believed.
const mostMissing = 4

func isRestart(marker byte) bool { return marker&^7 == markerRestart }

// isLacking reports whether any scan has been found to lack blocks.
func (p *plan) isLacking() bool {
	return slices.ContainsFunc(p.scans, func(s *scan) bool { return s.lacking.Load() })
}

// mayEndAt reports whether the picture can do without the scan's MCUs from one on.
// The search for the marker after its data has given err.
func (s *scan) mayEndAt(mcu int, err error) bool {
	all := s.across * s.down
	loss := format.Loss{Pixels: int64(all-mcu) * int64(s.area), Of: int64(all) * int64(s.area)}
	if err != nil {
		return err == format.ErrTruncated && loss.Slight()
	}
	return loss.Tolerable() || all-mcu == 1 || all-mcu <= s.interval && s.interval <= all/2
}

// abandon gives up the interval from an MCU on, or explains why decoding has to stop.
func (r *reader) abandon(mcu int) error {
	marker, err := r.boundary()
	resumes := err == nil && isRestart(marker) && (r.restarts+1)*r.interval < r.across*r.down
	switch {
	case err == format.ErrTruncated && r.endsFlat(mcu):
		r.flat, r.ended, r.filled, r.position, r.end = true, false, 0, 0, 0
		return nil
	case r.lenient && (resumes || r.mayEndAt(mcu, err)):
		r.abandoned = true
		r.lacking.Store(true)
		return nil
	case err != nil:
		return err
	case r.position > 8*r.filled:
		return format.Damaged("the picture data ends early")
	}
	return format.Damaged("bad Huffman code")
}

// endsFlat reports whether the zeros that were taken off the file are data after all, and
// it lacks only its end marker: they code flat blocks, and just as many as follow an MCU.
func (r *reader) endsFlat(mcu int) bool {
	all, bits := r.across*r.down, 0
	if r.zeros == 0 || r.position <= r.end || r.first > 0 || r.last == 0 || (r.restarts+1)*r.interval < all {
		return false
	}
	for _, p := range r.parts {
		for _, c := range []*code{p.dc, p.ac} {
			if len(c.symbols) == 0 || c.symbols[0] != 0 {
				return false
			}
			bits += p.h * p.v * (1 + slices.IndexFunc(c.counts, func(n byte) bool { return n > 0 }))
		}
	}
	spare := 8*r.zeros - int64(r.position-r.end) - int64(all-mcu-1)*int64(bits)
	return 0 <= spare && spare < 24 // the padding, and zeros in the marker's place
}

// boundary goes as far as the next marker that means something, and returns it.
func (in *input) boundary() (byte, error) {
	marker, err := in.marker()
	for err == nil && marker < markerBaseline {
		in.skip(2)
		marker, err = in.marker()
	}
	return marker, err
}

// restart goes on to the start of a later interval of a scan. If that is missing, it
// stops at a marker or at the end of the file, so that the interval is empty.
func (in *input) restart(s *scan, interval int) error {
	for in.restarts < interval {
		marker, err := in.boundary()
		switch due := markerRestart + byte(in.restarts%8); {
		case err == nil && marker == due:
			in.skip(2)
			in.restarts++
		case s.lenient && err == nil && isRestart(marker):
			in.resynchronise(s, marker, due)
		case s.lenient && s.mayEndAt((in.restarts+1)*s.interval, err):
			in.restarts = interval
		default:
			return cmp.Or[error](err, errRestart)
		}
	}
	return nil
}

// resynchronise deals with a restart marker that is out of turn. The one after it tells
// whether it is a stray, or comes after some that are missing, or only has a wrong number.
func (in *input) resynchronise(s *scan, marker, due byte) {
	ahead := *in
	ahead.skip(2)
	ahead.buffer = nil
	next, err := ahead.boundary()
	missing := int((marker - due) % 8)
	inStep := err != nil || !isRestart(next) || (next-marker)%8 == 1
	switch {
	case next == due:
		in.skip(2)
	case inStep && missing <= mostMissing && (in.restarts+missing+1)*s.interval < s.across*s.down:
		in.restarts++
	default:
		in.skip(2)
		in.restarts++
	}
}
