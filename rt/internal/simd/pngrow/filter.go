package pngrow

// PNG's filters, by their numbers in a file. Each predicts a byte from its neighbours.
const (
	None = iota
	Left
	Up
	Average
	Paeth
)

// A filter fills dst from rows that begin one pixel before it, and returns the
// sum of the magnitudes that it leaves.
type filter func(dst, row, above []byte, pixel int) uint32

var filters = [...]struct{ plain, avx2 filter }{
	Left:    {leftGo, leftAVX2},
	Up:      {upGo, upAVX2},
	Average: {averageGo, averageAVX2},
	Paeth:   {paethGo, paethAVX2},
}

// Filter fills dst with what the best filter leaves of a row, and returns its
// number. The rows begin with an extra pixel of zeros. A long row is judged by samples.
func Filter(dst, row, above []byte, pixel int) byte {
	const sample = 128
	stride := sample * min(1+len(dst)/512, 8)
	best, least := Left, uint64(1<<64-1)
	for kind := Left; kind <= Paeth; kind++ {
		var cost uint64
		for at := 0; at < len(dst); at += stride {
			cost += uint64(apply(kind, dst[at:min(at+sample, len(dst))], row[at:], above[at:], pixel))
		}
		if cost < least {
			best, least = kind, cost
		}
	}
	apply(best, dst, row, above, pixel)
	return byte(best)
}

func apply(kind int, dst, row, above []byte, pixel int) (cost uint32) {
	done := vectors(len(dst), 32)
	if done > 0 {
		cost = filters[kind].avx2(dst[:done], row[:pixel+done], above[:pixel+done], pixel)
	}
	if done < len(dst) {
		cost += filters[kind].plain(dst[done:], row[done:], above[done:], pixel)
	}
	return cost
}

func leftGo(dst, row, _ []byte, pixel int) uint32 { return subtract(dst, row[pixel:], row) }

func upGo(dst, row, above []byte, pixel int) uint32 { return subtract(dst, row[pixel:], above[pixel:]) }

func averageGo(dst, row, above []byte, pixel int) uint32 {
	for i := range dst {
		dst[i] = average(row[i], above[pixel+i])
	}
	return subtract(dst, row[pixel:], dst)
}

func paethGo(dst, row, above []byte, pixel int) uint32 {
	for i := range dst {
		dst[i] = paeth(row[i], above[pixel+i], above[i])
	}
	return subtract(dst, row[pixel:], dst)
}

func subtract(dst, actual, predicted []byte) (cost uint32) {
	actual, predicted = actual[:len(dst)], predicted[:len(dst)]
	for i := range dst {
		dst[i] = actual[i] - predicted[i]
		cost += uint32(magnitude(int(int8(dst[i]))))
	}
	return cost
}

func average(left, up byte) byte { return byte((int(left) + int(up)) >> 1) }

// paeth returns the neighbour nearest to left + up - corner, and the first of
// equals. Ranking by one number leaves no branch to mispredict.
func paeth(left, up, corner byte) byte {
	rise, run := int(up)-int(corner), int(left)-int(corner)
	return byte(min(magnitude(rise)<<10|int(left), magnitude(run)<<10|1<<8|int(up), magnitude(rise+run)<<10|2<<8|int(corner)))
}

func magnitude(v int) int { return max(v, -v) }
