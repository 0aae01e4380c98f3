package pngrow

// orders has, by the number of channels, the shuffle that makes four colours.
var orders = func() (orders [5][16]byte) {
	const zero = 0x80
	for channels, order := range [...][4]int{1: {0, 0, 0, zero}, 2: {0, 0, 0, 1}, 3: {2, 1, 0, zero}, 4: {2, 1, 0, 3}} {
		for i := range orders[channels] {
			orders[channels][i] = byte(i/4*channels + order[i%4])
		}
	}
	return orders
}()

// Colours converts pixels that have a byte for each channel: grey, grey and alpha, RGB or RGBA.
func Colours(dst []int32, src []byte, channels int) {
	done := vectors(len(dst)-(15/channels-3), 8) // the kernel reads 16 bytes for four pixels
	if done > 0 {
		coloursAVX2(dst[:done], src[:channels*len(dst)], channels, &orders[channels], int32(channels&1-1)<<24)
	}
	coloursGo(dst[done:], src[channels*done:], channels)
}

func coloursGo(dst []int32, src []byte, channels int) {
	switch channels {
	case 1:
		for x, level := range src[:len(dst)] {
			dst[x] = int32(level) * 0x010101
		}
	case 2:
		for x := range dst {
			dst[x] = int32(^src[2*x+1])<<24 | int32(src[2*x])*0x010101
		}
	case 3:
		for x := range dst {
			p := src[3*x : 3*x+3]
			dst[x] = int32(p[0])<<16 | int32(p[1])<<8 | int32(p[2])
		}
	case 4:
		for x := range dst {
			p := src[4*x : 4*x+4]
			dst[x] = int32(^p[3])<<24 | int32(p[0])<<16 | int32(p[1])<<8 | int32(p[2])
		}
	}
}

// Narrow rounds big-endian samples of 16 bits to 8.
func Narrow(dst, src []byte) {
	done := vectors(len(dst), 32)
	if done > 0 {
		narrowAVX2(dst[:done], src[:2*done])
	}
	narrowGo(dst[done:], src[2*done:])
}

func narrowGo(dst, src []byte) {
	for i := range dst {
		dst[i] = byte((uint32(src[2*i])<<8 + uint32(src[2*i+1]) + 128) / 257)
	}
}
