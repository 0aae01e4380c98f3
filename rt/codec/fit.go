package codec

import (
	"fmt"
	"io"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/option"
)

// fit writes what encode makes at the highest quality, up to that of the options, which is
// within their MaxBytes. If none is, it writes nothing. It calls encode at most eight times.
func fit(sink format.Sink, name option.Format, options format.Options, encode func(format.Sink, format.Options) error) error {
	if options.MaxBytes == 0 {
		return encode(sink, options)
	}
	var best *trial
	defer func() { best.close() }()
	smallest, lossy := int64(math.MaxInt64), isLossy(name, options)
	// No quality above high fits, and best has one below low.
	for low, high := 1, options.Quality; low <= high; options.Quality = (low + high + 1) / 2 {
		t := &trial{most: options.MaxBytes}
		if err := encode(t, options); err != nil {
			t.close()
			return err
		}
		if smallest = min(smallest, t.size); t.size <= t.most {
			best, t, low = t, best, options.Quality+1
		} else {
			high = options.Quality - 1
		}
		if t.close(); !lossy {
			break
		}
		// The first trial has told of what is dropped, and has shown that a copy is too large.
		options.Dropped, options.Recompress = nil, true
	}
	if best == nil {
		return tooLarge(name, options, smallest)
	}
	_, err := io.Copy(sink, best.content.Reader())
	return err
}

// isLossy reports whether a lower quality gives a smaller file.
func isLossy(name option.Format, options format.Options) bool {
	return !options.Lossless && (name == option.JPEG || name == option.WebP || name == option.PDF)
}

func tooLarge(name option.Format, options format.Options, smallest int64) error {
	why, advice := "even at quality 1", "make the picture smaller"
	if !isLossy(name, options) {
		why = fmt.Sprintf("and %s has no quality to lower", name)
		if advice += ", or use JPEG or WebP"; isLossy(name, format.Options{}) {
			why, advice = "without loss", "leave out the option lossless"
		}
	}
	if m := options.Metadata; int64(len(m.EXIF)+len(m.XMP)+len(m.IPTC)) > options.MaxBytes/4 {
		advice += ", or remove its metadata with Strip"
	}
	return fmt.Errorf("the file does not fit in %d bytes: the smallest is %d bytes, %s: %s", options.MaxBytes, smallest, why, advice)
}

// A trial is a Sink that only counts, once it has more than it may.
type trial struct {
	content    spill.Buffer
	size, most int64
}

func (t *trial) Write(p []byte) (int, error) {
	if t.size += int64(len(p)); t.size > t.most {
		return len(p), nil
	}
	return t.content.Write(p)
}

func (t *trial) WriteAt(p []byte, offset int64) (int, error) {
	if t.size > t.most {
		return len(p), nil
	}
	return t.content.WriteAt(p, offset)
}

func (t *trial) close() {
	if t != nil {
		t.content.Close()
	}
}
