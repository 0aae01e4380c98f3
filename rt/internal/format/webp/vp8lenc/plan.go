// Package vp8lenc writes the lossless bitstream of WebP (RFC 9649), whose pixels are 0xAARRGGBB.
//
// A survey finds the palette and takes a sample, on which a few plans are tried. The picture then passes through
// once more, a section at a time. All the codes come before all the pixels, so the coded pixels are held until the end.
package vp8lenc

import (
	"github.com/imagen2go/imagen2go/rt/internal/parallel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

const opaqueBlack = 0xff000000

// A plan says which of the format's tools are used.
type plan struct {
	palette   *palette
	lessGreen bool  // green is taken from red and blue
	modes     []int // the predictors to choose from, if any
	cacheBits int
	extra     int // effort beyond the usual, or short of it
}

var allModes = []int{11, 1, 2, 12, 7, 3, 4, 5, 6, 8, 9, 10, 13}

// Encode returns a picture's bitstream, at an effort from 0 to 9.
func Encode(src *stream.Source, effort int) Stream {
	colours, sample, alpha := survey(src)
	plans := withEffort(candidates(colours, sample), effort-option.UsualEffort)
	trials, best := make([]Stream, len(plans)), 0
	if len(plans) > 1 {
		parallel.Rows(len(plans), 8*len(sample.Pix), func(from, to int) {
			for i := from; i < to; i++ {
				trials[i] = plans[i].encode(stream.GridSource(src.Job, sample))
			}
		})
		for i, trial := range trials {
			if trial.Size() < trials[best].Size() {
				best = i
			}
		}
	}
	result := trials[best]
	if len(plans) == 1 || sample.Height < src.Height {
		result = plans[best].encode(src)
	}
	result.Alpha, result.width, result.height = alpha, src.Width, src.Height
	return result
}

// survey returns the palette if there is one, evenly spaced bands of rows, and whether any pixel is not opaque.
func survey(src *stream.Source) (colours *palette, sample pixel.Grid, alpha bool) {
	const band = modeSide
	const mostKept = 8 << 20 // pixels; a Survey of more would keep rows only to drop them
	area := src.Width * src.Height
	period := band * max(1, min(area>>15, 12), area>>19)
	skipped := min(period-band, max(src.Height-band, 0)) / 2
	colours, sample = new(palette), src.Job.NewGrid(src.Width, min(src.Height, (src.Height/period+1)*band))
	y, taken := 0, 0
	look := func(strip pixel.Grid) {
		if colours != nil && !colours.collect(unsigned(strip.Pix)) {
			colours = nil
		}
		alpha = alpha || !src.Opaque && strip.HasAlpha()
		for row := range strip.Height {
			if y >= skipped && (y-skipped)%period < band {
				copy(sample.Row(taken), strip.Row(row))
				taken++
			}
			y++
		}
	}
	if area <= mostKept {
		for strip := range src.Survey() {
			look(strip)
		}
	} else {
		for _, strip := range src.Strips(stream.StripRows(4 * src.Width)) {
			look(strip)
		}
	}
	if colours != nil {
		colours.number()
	}
	return colours, sample.Rows(0, taken), alpha
}

// candidates returns the plans that are worth a trial.
func candidates(colours *palette, sample pixel.Grid) []plan {
	const tiny = 64 * 64 // pixels, for which trials take no time and codes are much of the file
	if colours != nil && len(colours.colours) <= 16 && len(sample.Pix) > tiny {
		return []plan{{palette: colours}}
	}
	green := followsGreen(unsigned(sample.Pix))
	plans := []plan{{lessGreen: green, modes: allModes}}
	if colours != nil {
		plans = append(plans, plan{palette: colours})
	} else {
		plans = append(plans, plan{lessGreen: green, modes: allModes, cacheBits: mostCacheBits}, plan{lessGreen: green, cacheBits: mostCacheBits})
	}
	if len(sample.Pix) <= tiny {
		plans = append(plans, plan{lessGreen: green, modes: []int{1}}, plan{lessGreen: green, modes: []int{12}})
	}
	return plans
}

// withEffort gives the plans so much more effort than is usual. Less also leaves them fewer predictors.
func withEffort(plans []plan, extra int) []plan {
	for i := range plans {
		p := &plans[i]
		p.extra, p.modes = extra, p.modes[:min(len(p.modes), len(allModes)>>max(-extra, 0)+1)]
	}
	return plans
}

// followsGreen reports whether red and blue change less from pixel to pixel once green is taken from them.
func followsGreen(pix []uint32) bool {
	var plain, less histogram
	for i := runEnd(pix, 0) + 1; i < len(pix); i = runEnd(pix, i) + 3 {
		d := subtract(pix[i], pix[i-1])
		plain[reds+d>>16&255]++
		plain[blues+d&255]++
		less[reds+(d>>16-d>>8)&255]++
		less[blues+(d-d>>8)&255]++
	}
	return less.size(0) < plain.size(0)
}
