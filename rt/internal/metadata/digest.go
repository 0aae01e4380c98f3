package metadata

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// digest returns the MD5 of RFC 1321, by which XMP and IPTC are named. Importing
// crypto/md5 would link and start Go's cryptographic module in every program.
func digest(data []byte) (sum []byte) {
	var sines [64]uint32
	for i := range sines {
		sines[i] = uint32(math.Abs(math.Sin(float64(i+1))) * (1 << 32))
	}
	whole := len(data) &^ 63
	tail := slices.Concat(data[whole:], []byte{0x80}, make([]byte, (55-len(data))&63))
	tail = binary.LittleEndian.AppendUint64(tail, uint64(len(data))*8)
	state := [4]uint32{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}
	for _, part := range [][]byte{data[:whole], tail} {
		for block := range slices.Chunk(part, 64) {
			absorb(&state, block, &sines)
		}
	}
	for _, word := range state {
		sum = binary.LittleEndian.AppendUint32(sum, word)
	}
	return sum
}

func absorb(state *[4]uint32, block []byte, sines *[64]uint32) {
	turns := [4][4]int{{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}}
	a, b, c, d := state[0], state[1], state[2], state[3]
	for i, sine := range sines {
		mixed, word := b&c|^b&d, i
		switch i / 16 {
		case 1:
			mixed, word = b&d|c&^d, 5*i+1
		case 2:
			mixed, word = b^c^d, 3*i+5
		case 3:
			mixed, word = c^(b|^d), 7*i
		}
		mixed += a + sine + binary.LittleEndian.Uint32(block[word%16*4:])
		a, b, c, d = d, b+bits.RotateLeft32(mixed, turns[i/16][i%4]), b, c
	}
	*state = [4]uint32{state[0] + a, state[1] + b, state[2] + c, state[3] + d}
}

func hexDigest(data []byte) string { return fmt.Sprintf("%X", digest(data)) }
