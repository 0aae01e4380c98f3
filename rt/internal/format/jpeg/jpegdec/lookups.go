package jpegdec

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// Lookups saves building the same tables again, which can cost more than decoding
// one of a TIFF file's many small streams. Its zero value is empty.
type Lookups struct{ made []madeLookup }

type madeLookup struct {
	code
	use
	*lookup
}

func (l *Lookups) of(j *job.Job, c *code, use use) *lookup {
	const most = 2 * maxComponents
	if c == nil {
		return nil
	}
	for _, m := range l.made {
		if m.use == use && bytes.Equal(m.counts, c.counts) && bytes.Equal(m.symbols, c.symbols) {
			return m.lookup
		}
	}
	m := madeLookup{code{bytes.Clone(c.counts), bytes.Clone(c.symbols)}, use, newLookup(j, c, use)}
	l.made = append(l.made[len(l.made)/most:], m)
	return m.lookup
}
