// Package attention finds the part of a picture that draws the eye.
//
// Each pixel of a small copy gets a score for its detail, for how far its colour is from
// the picture's usual one, for its saturation and for looking like skin. The subject is
// where a window holds the most, with the window's middle counting more than its ends.
// All of it is in integers, so every processor makes the same choice.
package attention

import (
	"image"

	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// SampleSize returns the size of the copy to look at, for a picture of some size.
func SampleSize(size image.Point) image.Point {
	const shorter, longest = 96, 1024
	from := max(min(size.X, size.Y), shorter)
	side := func(n int) int { return min(int(int64(n)*shorter/int64(from)), longest) }
	return image.Pt(side(size.X), side(size.Y))
}

// Find returns where the subject is in a crop that keeps some fractions of the width and of
// the height. It gives that as the shares of the excess to cut from the left and from the top.
func Find(sample pixel.Grid, keptWidth, keptHeight float64) (left, top float64) {
	columns, rows := make([]int64, sample.Width), make([]int64, sample.Height)
	usual := pixel.Median(sample.Pix)
	for y := range rows {
		for x := range columns {
			// The square lets a small, striking thing outweigh a wide, dull one.
			score := int64(interest(sample, x, y, usual))
			columns[x] += score * score
			rows[y] += score * score
		}
	}
	return place(columns, keptWidth), place(rows, keptHeight)
}

func interest(g pixel.Grid, x, y int, usual int32) int32 {
	own := g.Row(y)[x]
	// What a pixel has that its neighbours' average lacks is high where the picture is in focus.
	detail := 10 * contrast(own, average(g.Row(y)[max(x-1, 0)], g.Row(y)[min(x+1, g.Width-1)], g.Row(max(y-1, 0))[x], g.Row(min(y+1, g.Height-1))[x]))
	c := pixel.Channels(own)
	saturation := max(c[0], c[1], c[2]) - min(c[0], c[1], c[2])
	// A colour that is everywhere is no subject, however vivid it is.
	rarity := contrast(own, usual)
	appeal := min(saturation/2+skin(c), 3*rarity)
	return (detail + rarity/3 + appeal) * pixel.Alpha(own) / 255
}

func average(a, b, c, d int32) (mean int32) {
	for shift := 0; shift < 32; shift += 8 {
		mean |= (a>>shift&255 + b>>shift&255 + c>>shift&255 + d>>shift&255 + 2) / 4 << shift
	}
	return mean
}

// contrast is the distance between two colours, as far as they can be seen.
func contrast(a, b int32) int32 {
	least, most := min(pixel.Alpha(a), pixel.Alpha(b)), max(pixel.Alpha(a), pixel.Alpha(b))
	return pixel.Distance(a, b)*least/255 + most - least
}

// skin scores a colour by how near its proportions are to those of skin, which are
// much the same whether that is light or dark.
func skin(c [3]int32) int32 {
	const red, green, reach, best = 440, 315, 75, 150 // the first three in thousandths of the sum
	sum := c[0] + c[1] + c[2]
	if sum < 120 {
		return 0
	}
	dr, dg := 1000*c[0]/sum-red, 2*(1000*c[1]/sum-green)
	return best * max(reach*reach-dr*dr-dg*dg, 0) / (reach * reach)
}

// place returns the share of the excess that lies before the best window on some scores.
func place(scores []int64, kept float64) float64 {
	n := len(scores)
	window := float64(kept * float64(n))
	if kept >= 1 {
		return 0.5
	}
	// Places are in half pixels, so that a window can be centred on a pixel or between two.
	reach := max(int(window), 2)
	best, most := n, int64(0)
	for centre := range 2*n + 1 {
		var sum int64
		for i, score := range scores {
			d := 2*i + 1 - centre
			sum += score * int64(max(reach*reach-d*d, 0))
		}
		if sum > most || sum == most && (centre-n)*(centre-n) < (best-n)*(best-n) {
			best, most = centre, sum
		}
	}
	return min(max((float64(best)-window)/(2*(float64(n)-window)), 0), 1)
}
