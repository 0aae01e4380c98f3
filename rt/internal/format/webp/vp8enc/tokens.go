package vp8enc

import "github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"

// The kinds of block, each with its own probabilities.
const (
	lumaWithoutMean = iota
	lumaMeans
	chromaBlock
	lumaWithMean
	kinds
)

// A row's levels are kept as a label for each block, followed by its levels up to the last that is not 0.
// The context is how many of the blocks above and to the left have any.
func label(kind, context, end int) int16 { return int16(kind<<7 | context<<5 | end) }

// nextBlock returns a block's levels, the place of the first, its kind and context, and what follows.
func nextBlock(row []int16) (levels []int16, first, kind, context int, rest []int16) {
	kind, context, end := int(row[0]>>7&3), int(row[0]>>5&3), int(row[0]&31)
	if kind == lumaWithoutMean {
		first = 1
	}
	n := max(end-first, 0)
	return row[1 : 1+n], first, kind, context, row[1+n:]
}

var bands = [16]uint8{0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7}

const (
	nodes   = 11 // in the tree of tokens
	largest = 67 // sizes from here up are one token
)

// A census counts the levels of each size, by kind, place and context.
type census [kinds][16][3]struct {
	sizes         [largest + 1]uint32
	begun, closed uint32 // blocks that start here and are not empty, and that end here
}

func (c *census) count(row []int16) {
	for len(row) > 0 {
		levels, i, kind, context, rest := nextBlock(row)
		own := &c[kind]
		if row = rest; len(levels) > 0 {
			own[i][context].begun++
		}
		for _, level := range levels {
			size := int(max(level, -level))
			own[i&15][context].sizes[min(size, largest)]++
			i, context = i+1, min(size, 2)
		}
		if i < 16 {
			own[i][context].closed++
		}
	}
}

// tallies are the decisions at each node, in the order of vp8.TokenOdds.
type tallies [len(vp8.TokenOdds)]tally

// forks has, for each node but the first, the sizes that reach it, and the least that take its second branch.
var forks = [nodes]struct{ from, middle, to int }{
	1: {0, 1, largest + 1}, {1, 2, largest + 1}, {2, 5, largest + 1}, {2, 3, 5}, {3, 4, 5},
	{5, 11, largest + 1}, {5, 7, 11}, {11, 35, largest + 1}, {11, 19, 35}, {35, largest, largest + 1},
}

func (t *tallies) add(c *census) {
	for kind := range c {
		for place := range c[kind] {
			for context := range 3 {
				seen, tree := &c[kind][place][context], t[((kind*8+int(bands[place]))*3+context)*nodes:]
				var below [largest + 2]int64
				for size, n := range &seen.sizes {
					below[size+1] = below[size] + int64(n)
				}
				for node, f := range forks {
					tree[node][0] += below[f.middle] - below[f.from]
					tree[node][1] += below[f.to] - below[f.middle]
				}
				// A block cannot end straight after a zero.
				if tree[0][0] += int64(seen.closed); context > 0 {
					tree[0][1] += below[largest+1]
				} else {
					tree[0][1] += int64(seen.begun)
				}
			}
		}
	}
}

// tokenOdds are the probabilities in use, by kind, place and context.
type tokenOdds [kinds][16][4][16]uint8

// adapt replaces each usual probability whose replacement pays for itself.
func (t *tallies) adapt(w *partition) *tokenOdds {
	var chosen [len(t)]uint8
	for i, seen := range t {
		usual, keep := vp8.TokenOdds[i], vp8.UpdateOdds[i]
		better := seen.probability()
		replace := seen.price(better)+int64(price(true, keep))+8*256 < seen.price(usual)+int64(price(false, keep))
		w.put(replace, keep)
		if chosen[i] = usual; replace {
			chosen[i] = better
			w.number(int(better), 8)
		}
	}
	odds := new(tokenOdds)
	for kind := range odds {
		for place, band := range bands {
			for context := range 3 {
				copy(odds[kind][place][context][:nodes], chosen[((kind*8+int(band))*3+context)*nodes:])
			}
		}
	}
	return odds
}

// levels writes a row's.
func (p *partition) levels(row []int16, odds *tokenOdds) {
	c := p.coder
	for len(row) > 0 {
		levels, i, kind, context, rest := nextBlock(row)
		own := &odds[kind&3]
		tree, mayEnd := &own[i&15][context&3], true
		for _, level := range levels {
			if c = p.drained(c); mayEnd {
				c = c.yes(tree[0])
			}
			if i++; level == 0 {
				c, tree, mayEnd = c.no(tree[1]), &own[i&15][0], false
				continue
			}
			if c, mayEnd = c.yes(tree[1]), true; level == 1 || level == -1 {
				c, tree = c.no(tree[2]), &own[i&15][1]
			} else {
				c, tree = p.large(c.yes(tree[2]), tree, int(max(level, -level))), &own[i&15][2]
			}
			c = c.either(uint32(level>>15), 128)
		}
		if row = rest; i < 16 {
			c = p.drained(c).no(tree[0])
		}
	}
	p.coder = c
}

// large writes a size over 1.
func (p *partition) large(c coder, tree *[16]uint8, size int) coder {
	over := func(n int) uint32 { return uint32(int32(n-size) >> 31) }
	switch c = p.drained(c); {
	case size == 2:
		return c.no(tree[3]).no(tree[4])
	case size <= 4:
		return c.no(tree[3]).yes(tree[4]).either(over(3), tree[5])
	case size <= 10:
		c = c.yes(tree[3]).no(tree[6]).either(over(6), tree[7])
	default:
		c = c.yes(tree[3]).yes(tree[6]).either(over(34), tree[8]).either(over(18+48&int(over(34))), tree[9+over(34)&1])
	}
	category := &vp8.Categories[-(over(6) + over(10) + over(18) + over(34) + over(66))]
	for i := range len(category.Odds) {
		bit := (size - category.Least) >> (len(category.Odds) - 1 - i) & 1
		c = p.drained(c).either(uint32(-bit), category.Odds[i])
	}
	return c
}
