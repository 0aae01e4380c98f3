package jpegenc

import (
	"cmp"
	"slices"
)

const maxCodeBits = 16

// A word is what a file has for a token's symbol. Its low byte is its length, and
// the rest is its bits. Both include the room for the token's value.
type word = uint32

// A codebook has the word for each symbol of the four codes.
type codebook = [symbols]word

func newWord(bits, length, valueSize int) word {
	return word(bits<<min(valueSize, valueBits)<<8 | (length + min(valueSize, valueBits)))
}

// A coding is the codes of a file.
type coding struct {
	book    codebook
	segment []byte // the body of the one that defines them
	chroma  byte   // the numbers of its DC and AC codes, as a scan has them
}

// bestCoding lets chroma share a code with luma where a second would not pay for
// its definition, as in a small file.
func bestCoding(seen *counts) *coding {
	c := new(coding)
	for class := range byte(2) {
		lumaSeen, chromaSeen := [256]uint64(seen[int(class)<<8:]), [256]uint64(seen[int(2+class)<<8:])
		luma, chroma := bestCode(&lumaSeen), bestCode(&chromaSeen)
		for symbol, n := range chromaSeen {
			lumaSeen[symbol] += n
		}
		if both := bestCode(&lumaSeen); both.cost <= luma.cost+chroma.cost {
			luma, chroma = both, both
		} else {
			c.segment, c.chroma = append(append(c.segment, class<<4|1), chroma.definition...), c.chroma|0x10>>(4*class)
		}
		c.segment = append(append(c.segment, class<<4), luma.definition...)
		copy(c.book[int(class)<<8:], luma.words[:])
		copy(c.book[int(2+class)<<8:], chroma.words[:])
	}
	for size := range valueBits {
		c.book[bareBits>>valueBits+size] = newWord(0, 0, size)
	}
	return c
}

// A code is a Huffman code.
type code struct {
	words      [256]word
	definition []byte // how many words have each length, and then their symbols
	cost       uint64 // in bits, of the definition and of all uses of the words
}

func bestCode(seen *[256]uint64) *code {
	var used []byte
	for symbol, n := range seen {
		if n > 0 {
			used = append(used, byte(symbol))
		}
	}
	// Commoner symbols get words with fewer ones, so fewer bytes are 0xff and need stuffing.
	slices.SortStableFunc(used, func(a, b byte) int { return cmp.Compare(seen[b], seen[a]) })
	weights := []uint64{0} // takes the word of all ones, which no symbol may have
	for _, symbol := range slices.Backward(used) {
		weights = append(weights, seen[symbol])
	}
	lengths := bestLengths(weights)
	c := &code{definition: append(make([]byte, maxCodeBits), used...), cost: uint64(8 * (1 + maxCodeBits + len(used)))}
	next := 0 // a word, padded to the longest
	for i, symbol := range used {
		length := lengths[len(used)-i]
		c.words[symbol] = newWord(next>>(maxCodeBits-length), length, int(symbol&15))
		next += 1 << (maxCodeBits - length)
		c.definition[length-1]++
		c.cost += seen[symbol] * uint64(length)
	}
	return c
}

// bestLengths returns the length of the word for each of some rising weights, by
// the package-merge algorithm of Larmore and Hirschberg. Each level merges the
// leaves with the pairs of the level below. The cheapest 2n-2 items of the top
// level are chosen, and a leaf's word has a bit for each level that it is chosen on.
func bestLengths(weights []uint64) []int {
	n := len(weights)
	var leavesIn [maxCodeBits][]uint16 // the first so many items of a level
	below, level := make([]uint64, 0, 2*n), make([]uint64, 0, 2*n)
	for depth := range leavesIn {
		leavesIn[depth] = make([]uint16, 1, 2*n+1)
		for leaf, pairs := 0, below; leaf < n || len(pairs) >= 2; {
			if len(pairs) < 2 || leaf < n && weights[leaf] <= pairs[0]+pairs[1] {
				level, leaf = append(level, weights[leaf]), leaf+1
			} else {
				level, pairs = append(level, pairs[0]+pairs[1]), pairs[2:]
			}
			leavesIn[depth] = append(leavesIn[depth], uint16(leaf))
		}
		below, level = level, below[:0]
	}
	lengths, chosen := make([]int, n), 2*n-2
	for _, counts := range slices.Backward(leavesIn[:]) {
		leaves := int(counts[chosen])
		for i := range leaves {
			lengths[i]++
		}
		chosen = 2 * (chosen - leaves)
	}
	return lengths
}
