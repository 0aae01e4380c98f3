package scale

import "math"

// The plain vertical passes sum this many columns at a time, row by row, which
// reads memory in order.
const blockSize = 256

func verticalGo(dst []int16, src []byte, rows []int, weights []int16) {
	const shift = weightBits - sampleBits
	for at := 0; at < len(dst); at += blockSize {
		var block [blockSize]int32
		sums := block[:min(blockSize, len(dst)-at)]
		for tap, weight := range weights {
			for i, v := range src[at+rows[tap]:][:len(sums)] {
				sums[i] += int32(weight) * int32(v)
			}
		}
		for i, sum := range sums {
			dst[at+i] = narrow(sum, shift)
		}
	}
}

func verticalWeightedGo(dst []int16, src []byte, rows []int, weights []int16) {
	for at := 0; at < len(dst); at += blockSize {
		var block [blockSize]int32
		sums := block[:min(blockSize, len(dst)-at)]
		for tap, weight := range weights {
			addWeighted(sums, src[at+rows[tap]:], int32(weight))
		}
		for i, sum := range sums {
			dst[at+i] = narrow(sum-weightedBias*One, weightBits)
		}
	}
}

func addWeighted(sums []int32, row []byte, weight int32) {
	for i := 0; i < len(sums); i += 4 {
		pixel, sum := row[i:i+4], sums[i:i+4]
		alpha := 255 - int32(pixel[channelAt(3)])
		sum[channelAt(0)] += weight * ((int32(pixel[channelAt(0)])*alpha + 1) >> 1)
		sum[channelAt(1)] += weight * ((int32(pixel[channelAt(1)])*alpha + 1) >> 1)
		sum[channelAt(2)] += weight * ((int32(pixel[channelAt(2)])*alpha + 1) >> 1)
		sum[channelAt(3)] += weight * alpha << 7
	}
}

func horizontalPlaneGo(dst, src []int16, starts []int32, weights []int16, taps int) {
	for x, start := range starts {
		var sum int32
		samples := src[start:][:taps]
		for i, weight := range weights[x*taps:][:taps] {
			sum += int32(weight) * int32(samples[i])
		}
		dst[x] = narrow(sum, weightBits)
	}
}

func horizontalPixelsGo(dst, src []int16, starts []int32, weights []int16, taps int) {
	for x, start := range starts {
		var a, b, c, d int32
		samples := src[4*start:]
		for i, weight := range weights[x*taps:][:taps] {
			pixel := samples[4*i : 4*i+4]
			a += int32(weight) * int32(pixel[0])
			b += int32(weight) * int32(pixel[1])
			c += int32(weight) * int32(pixel[2])
			d += int32(weight) * int32(pixel[3])
		}
		for i, sum := range [4]int32{a, b, c, d} {
			dst[4*x+i] = narrow(sum, weightBits)
		}
	}
}

func doubleGo(dst, src []int16) {
	for x := range dst {
		dst[x] = int16((3*int32(src[x/2+1]) + int32(src[x/2+x%2*2]) + 2) >> 2)
	}
}

// narrow rounds off a sum's low bits and saturates it.
func narrow(sum int32, bits int) int16 {
	return int16(min(max((sum+1<<(bits-1))>>bits, math.MinInt16), math.MaxInt16))
}
