package jpegdec

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// chunkBytes is how much of a file is taken at a time. Tests change it.
var chunkBytes = 32 << 10

// A source is a file, and the job that is reading it now.
type source struct {
	file format.File
	job  *job.Job
}

// A mark is a place in a file.
type mark struct {
	offset   int64
	restarts int // how many restart markers of the scan come before it
}

// An input goes through a file a chunk at a time.
type input struct {
	*source
	mark
	ahead  []byte // some bytes from the offset on
	buffer []byte
}

func (in *input) skip(n int) { in.offset, in.ahead = in.offset+int64(n), in.ahead[n:] }

// need makes sure of at least n bytes ahead.
func (in *input) need(n int) (err error) {
	if len(in.ahead) >= n {
		return nil
	}
	in.job.Check()
	if in.ahead, err = in.file.Bytes(in.job, &in.buffer, in.offset, int64(max(n, chunkBytes))); err == nil && len(in.ahead) < n {
		return format.ErrTruncated
	}
	return err
}

// marker goes as far as the next marker, and returns it.
func (in *input) marker() (byte, error) {
	for {
		if err := in.need(2); err != nil {
			return 0, err
		}
		switch i := bytes.IndexByte(in.ahead, 0xff); {
		case i < 0:
			in.skip(len(in.ahead))
		case i+1 == len(in.ahead):
			in.skip(i)
		case in.ahead[i+1] == 0 || in.ahead[i+1] == 0xff:
			in.skip(i + 1)
		default:
			in.skip(i)
			return in.ahead[1], nil
		}
	}
}

// segment returns the next segment, whose body lasts until the input moves on. It
// passes over picture data, stray bytes and markers that say nothing.
func (in *input) segment() (Segment, error) {
	marker, err := in.marker()
	for err == nil && (marker < markerBaseline || markerRestart <= marker && marker <= markerStart) {
		in.skip(2)
		marker, err = in.marker()
	}
	if err != nil || marker == markerEnd {
		return Segment{Marker: marker}, err
	}
	if err := in.need(4); err != nil {
		return Segment{}, err
	}
	end := 2 + max(int(binary.BigEndian.Uint16(in.ahead[2:])), 2)
	if err := in.need(end); err != nil {
		return Segment{}, err
	}
	defer in.skip(end)
	return Segment{marker, in.ahead[4:end]}, nil
}

// unstuff copies picture data to dst, without the zero that follows each 0xff.
// It falls short of filling dst only at a marker or at the end of the file.
func (in *input) unstuff(dst []byte) (n int, err error) {
	for n < len(dst) {
		if err := in.need(2); err == format.ErrTruncated && (len(in.ahead) == 0 || in.ahead[0] == 0xff) {
			break
		} else if err != nil && err != format.ErrTruncated {
			return n, err
		}
		plain := in.ahead[:min(len(in.ahead), len(dst)-n)]
		if i := bytes.IndexByte(plain, 0xff); i >= 0 {
			plain = plain[:i]
		}
		n += copy(dst[n:], plain)
		switch in.skip(len(plain)); {
		case n == len(dst) || len(in.ahead) < 2:
		case in.ahead[1] == 0:
			dst[n] = 0xff
			n++
			in.skip(2)
		case in.ahead[1] == 0xff:
			in.skip(1)
		default:
			return n, nil
		}
	}
	return n, nil
}
