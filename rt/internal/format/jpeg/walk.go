package jpeg

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
)

const (
	markerLowest  = 0xc0
	markerRestart = 0xd0 // the first of eight
	markerStart   = 0xd8
	markerEnd     = 0xd9
	markerScan    = 0xda
)

// windowBytes is how much of a file is taken at a time. Tests change it.
var windowBytes = 128 << 10

// A walker goes through the segments of a picture without decoding it.
type walker struct {
	file    format.File
	at      int64
	ahead   []byte // some bytes from there on
	buffer  []byte
	scanned bool // it has met a scan
	inScan  bool // the last segment was a scan's header
	stray   bool // it has met bytes that belong to nothing
}

func (w *walker) skip(n int) { w.at, w.ahead = w.at+int64(n), w.ahead[n:] }

func (w *walker) need(n int) (err error) {
	if len(w.ahead) >= n {
		return nil
	}
	if w.ahead, err = w.file.Bytes(nil, &w.buffer, w.at, int64(max(n, windowBytes))); err == nil && len(w.ahead) < n {
		return format.ErrTruncated
	}
	return err
}

// walk goes past the picture's end marker. It shows each segment to visit, and the data
// of each scan to coded. The bytes last only for the call.
func (w *walker) walk(visit func(jpegdec.Segment), coded func([]byte)) error {
	for {
		marker, err := w.marker(coded)
		switch {
		case err != nil:
			return err
		case marker == markerStart && w.scanned: // another picture starts before this one ends
			return format.ErrTruncated
		case marker == markerStart:
			w.skip(2)
			continue
		case marker == markerEnd:
			w.skip(2)
			return nil
		}
		if err := w.need(4); err != nil {
			return err
		}
		size := 2 + max(int(binary.BigEndian.Uint16(w.ahead[2:])), 2)
		if err := w.need(size); err != nil {
			return err
		}
		visit(jpegdec.Segment{Marker: marker, Body: w.ahead[4:size]})
		w.skip(size)
		w.inScan = marker == markerScan
		w.scanned = w.scanned || w.inScan
	}
}

// marker goes as far as the next marker that is not part of a scan's data.
func (w *walker) marker(coded func([]byte)) (byte, error) {
	for {
		if err := w.need(2); err != nil {
			return 0, err
		}
		n, found := beforeMarker(w.ahead)
		if w.inScan {
			coded(w.ahead[:n])
		} else if len(bytes.TrimLeft(w.ahead[:n], "\xff")) > 0 {
			w.stray = true
		}
		if w.skip(n); found {
			return w.ahead[1], nil
		}
	}
}

// beforeMarker counts the bytes before a marker, or else all but the last, which may start one.
func beforeMarker(data []byte) (n int, found bool) {
	for last := len(data) - 1; ; n++ {
		i := bytes.IndexByte(data[n:last], 0xff)
		if i < 0 {
			return last, false
		}
		n += i
		if next := data[n+1]; next >= markerLowest && next != 0xff && next&^7 != markerRestart {
			return n, true
		}
	}
}
