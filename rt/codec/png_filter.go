package codec

import "github.com/imagen2go/imagen2go/rt/internal/bitmap"

// PNG's filters, by their numbers in a file. Each predicts a byte from its neighbours.
const (
	filterNone = iota
	filterLeft
	filterUp
	filterAverage
	filterPaeth
)

// appendFiltered appends rows as a PNG stream has them.
func appendFiltered(out []byte, pixels bitmap.Pixels, layout pngLayout, from, to int) []byte {
	channels := layout.channels
	// Each row has a pixel of zeros before it, for the first to have on its left.
	size := (pixels.Width + 1) * channels
	row, above, residue := make([]byte, size), make([]byte, size), make([]byte, size-channels)
	if from > 0 {
		layout.putRow(above[channels:], pixels.Row(from-1))
	}
	for y := from; y < to; y++ {
		layout.putRow(row[channels:], pixels.Row(y))
		if !layout.filtered() {
			out = append(append(out, filterNone), row[channels:][:layout.rowBytes(pixels.Width)]...)
			continue
		}
		filter := chooseFilter(row, above, residue, channels)
		applyFilter(filter, residue, row, above, channels)
		out = append(append(out, filter), residue...)
		row, above = above, row
	}
	return out
}

func unpackRow(dst []byte, src []int32, channels int) {
	for x, c := range src {
		p := dst[x*channels:][:channels]
		p[2], p[1], p[0] = byte(c), byte(c>>8), byte(c>>16)
		if channels == 4 {
			p[3] = ^byte(c >> 24)
		}
	}
}

// chooseFilter returns the filter that leaves the least, judging a long row by samples.
func chooseFilter(row, above, scratch []byte, channels int) (best byte) {
	const sample = 48
	stride := sample * min(1+len(scratch)/1024, 6)
	var totals [filterPaeth + 1]int
	for filter := range byte(len(totals)) {
		for at := 0; at < len(scratch); at += stride {
			residue := scratch[at:min(at+sample, len(scratch))]
			applyFilter(filter, residue, row[at:], above[at:], channels)
			for _, v := range residue {
				totals[filter] += magnitude(int(int8(v)))
			}
		}
		if totals[filter] < totals[best] {
			best = filter
		}
	}
	return best
}

// applyFilter fills dst from rows that begin one pixel before it.
func applyFilter(filter byte, dst, row, above []byte, channels int) {
	here, left, up, corner := row[channels:][:len(dst)], row[:len(dst)], above[channels:][:len(dst)], above[:len(dst)]
	switch filter {
	case filterNone:
		copy(dst, here)
	case filterLeft, filterUp:
		if filter == filterUp {
			left = up
		}
		for i := range dst {
			dst[i] = here[i] - left[i]
		}
	case filterAverage:
		for i := range dst {
			dst[i] = here[i] - byte((int(left[i])+int(up[i]))>>1)
		}
	case filterPaeth:
		for i := range dst {
			dst[i] = here[i] - paeth(int(left[i]), int(up[i]), int(corner[i]))
		}
	}
}

// paeth returns the neighbour nearest to left + up - corner, and the first of
// equals. Ranking by one number leaves no branch to mispredict.
func paeth(left, up, corner int) byte {
	rise, run := up-corner, left-corner
	return byte(min(magnitude(rise)<<10|left, magnitude(run)<<10|1<<8|up, magnitude(rise+run)<<10|2<<8|corner))
}

func magnitude(v int) int { return max(v, -v) }
