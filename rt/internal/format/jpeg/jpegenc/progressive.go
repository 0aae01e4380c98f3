package jpegenc

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

const markerProgressiveFrame = 0xc2

// EncodeProgressive is Encode for a file that gives the same coefficients in several scans.
//
// It goes through the tokens twice. The first time it counts the symbols of every scan that
// it might use, and the second it writes those that take the fewest bits, all at once.
func EncodeProgressive(sink io.Writer, src *stream.Source, options Options) error {
	f := newFrame(src, options)
	kept := f.newLog()
	defer kept.store.Close()
	seen := f.tokenise(src, kept.add)
	eachRow := func(use func(*unitRow)) error {
		add := newExpander(f, use).add
		if kept.lost {
			f.tokenise(src, add)
			return nil
		}
		return kept.replay(f.job, func(tokens []token) error { add(tokens); return nil })
	}

	plans, candidates := f.plans(options.EffortOrUsual())
	if err := eachRow(func(row *unitRow) { row.feed(candidates) }); err != nil {
		return err
	}
	var store spill.Store
	defer store.Close()
	means, scans := newMeanScan(seen, &store), choose(plans, candidates, &store)
	if err := eachRow(func(row *unitRow) { means.add(row); row.feed(scans) }); err != nil {
		return err
	}

	out := bufio.NewWriterSize(sink, flushBytes) // it keeps the first error
	out.Write(f.appendFrame(append([]byte{0xff, markerStart}, options.Segments...), markerProgressiveFrame))
	out.Write(means.header(f.components))
	err := means.out.writeTo(out)
	for _, s := range scans {
		s.endRun()
		out.Write(s.header())
		err = cmp.Or(err, s.out.writeTo(out))
	}
	out.Write([]byte{0xff, markerEnd})
	return cmp.Or(err, out.Flush())
}

// feed gives a row to some scans, on all cores.
func (r *unitRow) feed(scans []*scan) {
	parallel.Rows(len(scans), 4*len(r.blocks[0]), func(from, to int) {
		for _, s := range scans[from:to] {
			for blocks := range r.visible(s.component) {
				s.add(blocks)
			}
		}
	})
}

// A plan is the scans that give all of one component's AC coefficients.
type plan []*scan

// plans returns those to choose from for each component, and all their scans.
func (f *frame) plans(effort int) (plans [][]plan, scans []*scan) {
	plans = make([][]plan, f.components)
	shared := func(b band) *scan {
		i := slices.IndexFunc(scans, func(s *scan) bool { return s.band == b })
		if i < 0 {
			i, scans = len(scans), append(scans, &scan{band: b})
		}
		return scans[i]
	}
	for component := range plans {
		shifts, splits := toTry(component, effort)
		for _, shift := range shifts {
			for _, split := range splits {
				p := plan{shared(band{component, 1, split, shift, false})}
				if split < last {
					p = append(p, shared(band{component, split + 1, last, shift, false}))
				}
				for bit := shift - 1; bit >= 0; bit-- {
					p = append(p, shared(band{component, 1, last, bit, true}))
				}
				plans[component] = append(plans[component], p)
			}
		}
	}
	return plans, scans
}

// toTry returns how many low bits may wait for later scans, and where the first scan may end.
// The least effort takes libjpeg's choice, which the others include.
func toTry(component, effort int) (shifts, splits []int) {
	switch {
	case effort > option.UsualEffort+2:
		return []int{0, 1, 2, mostShift}, []int{last, 1, 2, 5, 9, 14, 20, 27}
	case effort >= option.UsualEffort-1:
		return []int{0, 1, 2}, []int{last, 2, 5}
	case component == 0:
		return []int{2}, []int{5}
	}
	return []int{1}, []int{last}
}

// choose returns the scans of each component's cheapest plan, ready to write, from coarse to fine.
func choose(plans [][]plan, candidates []*scan, store *spill.Store) (chosen []*scan) {
	for _, s := range candidates {
		s.endRun()
		s.code = bestCode(&s.seen)
	}
	for _, choices := range plans {
		best, least := plan(nil), uint64(math.MaxUint64)
		for _, p := range choices {
			var cost uint64
			for _, s := range p {
				cost += s.cost()
			}
			if cost < least {
				best, least = p, cost
			}
		}
		chosen = append(chosen, best...)
	}
	stage := func(s *scan) int {
		if s.refines {
			return last + mostShift - s.shift
		}
		return min(s.from, 2)
	}
	slices.SortStableFunc(chosen, func(a, b *scan) int { return cmp.Compare(stage(a), stage(b)) })
	for _, s := range chosen {
		s.out = &bitStore{store: store}
	}
	return chosen
}
