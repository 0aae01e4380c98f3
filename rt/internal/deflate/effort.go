package deflate

import "github.com/imagen2go/imagen2go/rt/option"

// A Method is Compressor.AppendFrom, or something that takes more or less time to do the same.
type Method func(c *Compressor, out, data []byte, from, pixel int, search Search, last bool) []byte

// WithEffort returns the method for an effort from 0 to 9. Above the usual one it keeps the
// best of several searches, among them those of each lower effort down to the usual.
func WithEffort(effort int) Method {
	return func(c *Compressor, out, data []byte, from, pixel int, search Search, last bool) []byte {
		start := len(out)
		out = c.AppendFrom(out, data, from, pixel, search.hurried(option.UsualEffort-effort), last)
		for _, other := range search.deeper()[:max(effort-option.UsualEffort, 0)] {
			end := len(out)
			if out = c.AppendFrom(out, data, from, pixel, other, last); len(out)-end < end-start {
				end = start + copy(out[start:], out[end:])
			}
			out = out[:end]
		}
		return out
	}
}

// hurried returns s with about half the work for each step.
func (s Search) hurried(steps int) Search {
	if steps > 0 {
		s.tries, s.hasty, s.patience = max(s.tries>>steps, 1), 0, s.patience-uint(steps)
	}
	return s
}

// deeper returns other searches for the data that s suits, the most rewarding first.
func (s Search) deeper() []Search {
	deep := func(shortest, tries int) Search {
		return Search{shortest: shortest, tries: tries, hasty: maxMatch, patience: 16}
	}
	return []Search{deep(s.shortest, 4*s.tries), deep(6, 32), deep(4, 64), deep(5, 128), deep(s.shortest, 1024)}
}
