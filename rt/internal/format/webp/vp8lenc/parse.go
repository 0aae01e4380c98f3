package vp8lenc

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
)

// A step is the last token of the cheapest way that is known to reach a place.
type step struct {
	token
	end, cost int32
	before    int32 // its index among those that were taken
	distance  int32 // of the latest copy on the way
}

// A parser turns pixels into tokens, by a search for the shortest path. It goes on only from places that
// cost less to reach than every later one, so it leaps over most of a long copy. Prices follow the tokens so far.
type parser struct {
	*window
	cacheBits int
	end, row  int

	seen   histogram
	prices priceList
	taken  []step
	ahead  []step // from the farthest and dearest

	cache  [1 << mostCacheBits]uint64 // a pixel plus one, since what came before the start is unknown
	cached int                        // the first place that the cache has not had

	runEnd, upEnd int // where the current run of one colour, and of pixels equal to those above, stop
}

// parse appends the tokens for the pixels between two places.
func (w *window) parse(j *job.Job, tokens []token, from, to, cacheBits int) []token {
	p := &parser{window: w, cacheBits: cacheBits, end: to, row: (w.origin + from) / w.width, cached: from, runEnd: -1}
	p.guess(from)
	p.taken = make([]step, 0, min(to-from, 4096)+1)
	for batch := 256; from < to; batch = min(2*batch, 4000) {
		j.Check()
		p.seen.prices(&p.prices, cacheBits)
		known := len(tokens)
		tokens, from = p.search(tokens, from, batch)
		p.seen.count(tokens[known:])
	}
	return tokens
}

// guess gives the first prices something to go by.
func (p *parser) guess(from int) {
	pix := p.pix[:p.end]
	for i, gap := from, (p.end-from)/256+1; i < p.end; i = runEnd(pix, i) + gap {
		c := pix[i]
		p.seen.count([]token{{c, 1, uint16(greens + c>>8&255)}})
		if p.cacheBits > 0 {
			p.seen[slots+p.slot(c)]++
		}
	}
	for i := lengths; i < slots; i++ {
		p.seen[i] = 3
	}
	for i := distances; i < greens; i++ {
		p.seen[i] = 1
	}
	p.seen[distances], p.seen[distances+1] = 10, 10
}

func (p *parser) slot(c uint32) uint32 {
	return c * 0x1e35a7bd >> ((32 - p.cacheBits) & 31) & (1<<mostCacheBits - 1)
}

// search takes about so many steps, appends the best path's tokens, and returns where they end.
func (p *parser) search(tokens []token, from, steps int) ([]token, int) {
	p.taken, p.ahead = p.taken[:0], append(p.ahead[:0], step{end: int32(from)})
	for {
		last := len(p.ahead) - 1
		if int(p.ahead[last].end) == p.end || len(p.taken) >= steps && (last == 0 || len(p.taken) >= steps+90) {
			break
		}
		p.taken, p.ahead = append(p.taken, p.ahead[last]), p.ahead[:last]
		p.advance(&p.taken[len(p.taken)-1])
	}
	n := len(tokens)
	for s := &p.ahead[0]; s.length > 0; s = &p.taken[s.before] {
		tokens = append(tokens, s.token)
	}
	slices.Reverse(tokens[n:])
	return tokens, int(p.ahead[0].end)
}

// offer adds a step to those ahead, unless another gets as far for no more. It drops those that it beats.
func (p *parser) offer(s step) {
	ahead, at := p.ahead, len(p.ahead)
	for at > 0 && ahead[at-1].end < s.end {
		at--
	}
	if at > 0 && ahead[at-1].cost <= s.cost {
		return
	}
	if at > 0 && ahead[at-1].end == s.end {
		at--
	}
	kept := at
	for kept < len(ahead) && ahead[kept].cost >= s.cost {
		kept++
	}
	if kept == at {
		ahead = append(ahead, s)
		for i := len(ahead) - 1; i > at; i-- {
			ahead[i] = ahead[i-1]
		}
	} else if kept > at+1 {
		ahead = append(ahead[:at+1], ahead[kept:]...)
	}
	ahead[at], p.ahead = s, ahead
}

// advance offers every step that can follow one.
func (p *parser) advance(s *step) {
	pix, i := p.pix[:p.end], int(s.end)
	c, most := pix[i], min(longestCopy, p.end-i)
	if i > p.runEnd {
		p.runEnd = runEnd(pix, i)
	}
	best, run := 0, min(p.runEnd+1-i, most)
	inRun := i > 0 && pix[i-1] == c
	if inRun {
		best = p.copy(s, 1, run)
	}
	if i >= p.width && pix[i-p.width] == c {
		if i >= p.upEnd {
			p.upEnd = i + matching(pix[i:], pix[i-p.width:])
		}
		best = max(best, p.copy(s, p.width, min(p.upEnd-i, most)))
	}
	if !inRun || run < 4 {
		p.literal(s, c)
	}
	if best < most {
		p.farCopies(s, best, most)
	}
}

// farCopies offers copies that are longer than best.
func (p *parser) farCopies(s *step, best, most int) {
	pix, i := p.pix, int(s.end)
	here := pix[i : i+most]
	for p.origin+i >= (p.row+1)*p.width {
		p.row++
	}
	reach := min(i, farthest)
	for _, distance := range [...]int{p.width + 1, p.width - 1, 2 * p.width, int(s.distance), int(p.twins[p.row])} {
		if distance > 0 && distance <= reach && best < most && pix[i-distance+best] == here[best] && pix[i-distance] == here[0] {
			if n := matching(here, pix[i-distance:]); n > best {
				best = p.copy(s, distance, n)
			}
		}
	}
	for k := range p.chains {
		back, distance := p.chains[k].back, 0
		for range p.chains[k].tries {
			link := int(back[p.runEnd-distance])
			if distance += link; link == 0 || distance > reach || best == most {
				break
			}
			if pix[i-distance+best] == here[best] && pix[i-distance] == here[0] {
				if n := matching(here, pix[i-distance:]); n > best {
					best = p.copy(s, distance, n)
				}
			}
		}
	}
}

// copy offers a copy, and returns its length.
func (p *parser) copy(s *step, distance, length int) int {
	code := p.code(distance)
	far, farBits := split(code)
	long, longBits := split(uint32(length - 1))
	cost := p.prices[distances+far] + p.prices[lengths+long] + int32(farBits+longBits)*bit
	p.offer(step{token{code, uint16(length), uint16(lengths + long)}, s.end + int32(length), s.cost + cost, int32(len(p.taken) - 1), int32(distance)})
	return length
}

func (p *parser) literal(s *step, c uint32) {
	t := token{c, 1, uint16(greens + c>>8&255)}
	cost := p.prices[t.symbol] + p.prices[reds+c>>16&255] + p.prices[blues+c&255] + p.prices[alphas+c>>24]
	if p.cacheBits > 0 {
		for pix, i := p.pix[:s.end], p.cached; i < len(pix); i = runEnd(pix, i) + 1 {
			p.cache[p.slot(pix[i])] = uint64(pix[i]) + 1
		}
		p.cached = int(s.end)
		if slot := p.slot(c); p.cache[slot] == uint64(c)+1 {
			t.symbol, cost = uint16(slots+slot), p.prices[slots+slot]
		}
	}
	p.offer(step{t, s.end + 1, s.cost + cost, int32(len(p.taken) - 1), s.distance})
}
