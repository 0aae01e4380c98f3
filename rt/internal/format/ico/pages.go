package ico

import (
	"iter"

	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// Pages implements format.PagedDecoder, in the order of the directory.
func (d *decoder) Pages() iter.Seq2[format.Page, error] {
	return func(yield func(format.Page, error) bool) {
		for _, e := range d.entries {
			header, inner, err := e.open(d.file)
			if !yield(format.Page{Header: header, Decoder: inner}, err) || err != nil {
				return
			}
		}
	}
}
