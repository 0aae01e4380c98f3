package jpegenc

import (
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
)

// pageTokens is how many tokens are stored at a time. Tests change it.
var pageTokens = 256 << 10

// A log keeps tokens until their codes are known: the latest in a page, and the
// others in a store, which moves to a temporary file as it grows.
type log struct {
	page   []token
	store  spill.Store
	stored []spill.Blob
	lost   bool // the store has failed
}

func (f *frame) newLog() *log {
	blocks := 6 * pixel.CeilDiv(f.width, 8) * pixel.CeilDiv(f.height, 8)
	return &log{page: job.Make[token](f.job, min(pageTokens, blocks*maxBlockTokens))[:0]}
}

func (l *log) add(tokens []token) {
	for len(tokens) > 0 && !l.lost {
		if len(l.page) == cap(l.page) {
			blob, err := l.store.Put(tokenBytes(l.page))
			l.page, l.stored, l.lost = l.page[:0], append(l.stored, blob), err != nil
		}
		n := min(len(tokens), cap(l.page)-len(l.page))
		l.page, tokens = append(l.page, tokens[:n]...), tokens[n:]
	}
}

// replay gives use all that was added.
func (l *log) replay(j *job.Job, use func([]token) error) error {
	var page []token
	for _, blob := range l.stored {
		if j.Check(); page == nil {
			page = job.Make[token](j, cap(l.page))
		}
		if err := l.store.Read(tokenBytes(page), blob); err != nil {
			return err
		}
		if err := use(page); err != nil {
			return err
		}
	}
	return use(l.page)
}

func tokenBytes(tokens []token) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(tokens))), 2*len(tokens))
}
