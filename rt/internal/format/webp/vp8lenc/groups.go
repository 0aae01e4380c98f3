package vp8lenc

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
)

// This file sorts tiles into groups, each of which gets its own prefix codes.

const mostGroups = 16 // for one batch of tiles

// A tile is a square of the picture, with the tokens that start in it.
type tile struct {
	entries []entry
	group   int
}

// An entry says how often a symbol occurs.
type entry = struct{ symbol, count uint16 }

// tally fills in whole rows of tiles, from their tokens.
func tally(tiles []tile, tokens []token, width, tileBits int) {
	columns := tilesIn(width, tileBits)
	sorted := make([][]token, columns)
	var counts [symbolCount]uint16
	var entries []entry
	for x, y := 0, 0; len(tiles) > 0; tiles, y = tiles[columns:], y-1<<tileBits {
		for len(tokens) > 0 && y < 1<<tileBits {
			sorted[x>>tileBits] = append(sorted[x>>tileBits], tokens[0])
			x, y = moved(x, y, tokens[0], width)
			tokens = tokens[1:]
		}
		for column, own := range sorted {
			for _, t := range own {
				t.symbols(func(symbol uint32) {
					if counts[symbol]++; counts[symbol] == 1 {
						entries = append(entries, entry{symbol: uint16(symbol)})
					}
				})
			}
			for i, e := range entries {
				entries[i].count, counts[e.symbol] = counts[e.symbol], 0
			}
			tiles[column].entries, entries, sorted[column] = slices.Clone(entries), entries[:0], own[:0]
		}
	}
}

// moved returns the place after a token.
func moved(x, y int, t token, width int) (int, int) {
	if x += int(t.length); x >= width {
		return x % width, y + x/width
	}
	return x, y
}

// A grouping is a batch of tiles, and the histograms of their groups.
type grouping struct {
	job       *job.Job
	cacheBits int
	tiles     []tile
	groups    []histogram
}

// group sets each tile's group, and returns their histograms. It starts with many groups, lets the tiles move to
// those that suit them, and merges the groups that do not pay for their codes.
func group(j *job.Job, tiles []tile, cacheBits int) []histogram {
	g := grouping{job: j, cacheBits: cacheBits, tiles: tiles}
	g.gather(1)
	whole := g.groups[0]
	size := whole.size(cacheBits)
	if n := int(min(size/(1500*8*bit), mostGroups, int64(len(tiles)))); n > 1 {
		g.seed(n)
		g.settle(3)
		g.merge()
		g.settle(1)
		if g.size() < size {
			return g.groups
		}
	}
	for i := range tiles {
		tiles[i].group = 0
	}
	return []histogram{whole}
}

// gather counts the symbols of up to n groups, and numbers them afresh without the empty ones.
func (g *grouping) gather(n int) {
	g.job.Check()
	g.groups = slices.Grow(g.groups[:0], n)
	var numbers [mostGroups]int
	previous := 0
	for i := range g.tiles {
		t := &g.tiles[i]
		if len(t.entries) > 0 {
			if numbers[t.group] == 0 {
				g.groups = append(g.groups, histogram{})
				numbers[t.group] = len(g.groups)
			}
			previous = numbers[t.group] - 1
		}
		t.group = previous
		for _, e := range t.entries {
			g.groups[previous][e.symbol] += uint32(e.count)
		}
	}
}

// seed makes n groups of about equal cost, by how dear the tiles' symbols are.
func (g *grouping) seed(n int) {
	var prices priceList
	g.groups[0].prices(&prices, g.cacheBits)
	type rank struct{ tile, cost, mean int32 }
	var ranks []rank
	var total, passed int64
	for i, t := range g.tiles {
		var cost, count int32
		for _, e := range t.entries {
			if cost += int32(e.count) * prices[e.symbol]; e.symbol >= greens {
				count += int32(e.count)
			}
		}
		if count > 0 {
			ranks, total = append(ranks, rank{int32(i), cost, cost / count}), total+int64(cost)
		}
	}
	slices.SortFunc(ranks, func(a, b rank) int { return int(cmp.Or(a.mean-b.mean, a.tile-b.tile)) })
	for _, r := range ranks {
		g.tiles[r.tile].group = int(passed * int64(n) / (total + 1))
		passed += int64(r.cost)
	}
	g.gather(n)
}

// settle moves each tile to the group in which it costs least, so many times.
func (g *grouping) settle(rounds int) {
	const stretch = 256 // tiles
	prices := make([]groupPrices, symbolCount)
	for range rounds {
		g.job.Check()
		var list priceList
		for k := range g.groups {
			g.groups[k].prices(&list, g.cacheBits)
			for symbol, price := range &list {
				prices[symbol][k] = price
			}
		}
		parallel.Rows(tilesIn(len(g.tiles), 8), 64*stretch, func(from, to int) {
			for tiles := range slices.Chunk(g.tiles[from*stretch:min(to*stretch, len(g.tiles))], stretch) {
				g.job.Check()
				previous := 0
				for i, t := range tiles {
					var costs groupPrices
					priceTile(&costs, t.entries, prices)
					costs[previous] -= 3 * bit // a change must be written down
					previous = slices.Index(costs[:], slices.Min(costs[:len(g.groups)]))
					tiles[i].group = previous
				}
			}
		})
		g.gather(len(g.groups))
	}
}

// merge joins pairs of groups for as long as that saves anything.
func (g *grouping) merge() {
	var sizes [mostGroups]int64
	var joint [mostGroups][mostGroups]int64 // the size of two together, or 0 if it is not known
	var live []int
	for k := range g.groups {
		sizes[k], live = g.groups[k].size(g.cacheBits), append(live, k)
	}
	for {
		g.job.Check()
		var into, from int
		var most int64
		for i, a := range live {
			for _, b := range live[:i] {
				if joint[a][b] == 0 {
					both := g.groups[a]
					both.add(&g.groups[b])
					joint[a][b] = both.size(g.cacheBits)
				}
				if saving := sizes[a] + sizes[b] - joint[a][b]; saving > most {
					into, from, most = a, b, saving
				}
			}
		}
		if most == 0 {
			break
		}
		g.groups[into].add(&g.groups[from])
		sizes[into], live = joint[into][from], slices.DeleteFunc(live, func(k int) bool { return k == from })
		for _, k := range live {
			joint[into][k], joint[k][into] = 0, 0
		}
		for i, t := range g.tiles {
			if t.group == from {
				g.tiles[i].group = into
			}
		}
	}
	g.gather(len(live))
}

// size estimates the cost of the groups, and of saying which each tile is in.
func (g *grouping) size() (size int64) {
	for k := range g.groups {
		size += g.groups[k].size(g.cacheBits)
	}
	for i, t := range g.tiles[1:] {
		if t.group != g.tiles[i].group {
			size += 4 * bit
		}
	}
	return size
}
