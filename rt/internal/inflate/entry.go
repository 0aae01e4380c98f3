package inflate

// An entry says what some bits mean. From its lowest byte up, it has:
//
//	size      how many bits it stands for
//	codeSize  how many of those come before the extra bits, or make the first literal
//	value     two bytes: its literals, or the number to which the extra bits are added
//	kind      which for literals is how many there are
//	length    of a short match that follows, or 0
//	next      two bytes: the mask of the next table, or 0 if the kernel must branch
type entry uint64

const (
	oneBit      entry = 1 | 1<<8 // in size and codeSize
	valueShift        = 16
	kindShift         = 32
	lengthShift       = 40
	nextShift         = 48
)

// The kinds of entry.
const (
	number     = iota // a length or a distance
	oneLiteral        // and perhaps a length
	twoLiterals
	link // a number, which is the place of the entry for a long code
	endOfBlock
	invalid
)

func (e entry) size() uint     { return uint(e & 63) }
func (e entry) codeSize() uint { return uint(e >> 8 & 63) }
func (e entry) value() uint16  { return uint16(e >> valueShift) }
func (e entry) kind() byte     { return byte(e >> kindShift) }
func (e entry) length() int    { return int(byte(e >> lengthShift)) }

// number adds the extra bits to the value, given bits that start with the code.
func (e entry) number(bits uint64) int {
	return int(e.value()) + int(bits&(1<<e.size()-1)>>e.codeSize())
}

const (
	symbolCount, usedSymbols     = 288, 286
	distanceCount, usedDistances = 32, 30
	firstLength                  = 257

	// The kernel copies so many bytes at once. Without a branch, a match may be
	// no longer than that, and no nearer.
	stride = 32
	// Nor may its distance take more bits than this.
	quickDistanceBits = 20

	thenSymbol   = entry(1<<symbolBits-1) << nextShift
	thenDistance = entry(1<<distanceBits-1) << nextShift
)

// symbolEntry returns the meaning of a symbol that is not a literal, without the size of its code.
func symbolEntry(symbol int) entry {
	switch n := symbol - firstLength; {
	case n < 0:
		return endOfBlock << kindShift
	case symbol < usedSymbols-1:
		return ranged(n, 2, 3)
	case symbol < usedSymbols:
		return 258 << valueShift
	}
	return invalid << kindShift
}

// distanceEntry is the same for a distance, whose code has so many bits.
func distanceEntry(symbol int, size byte) entry {
	switch e := ranged(symbol, 1, 1); {
	case symbol >= usedDistances:
		return invalid << kindShift
	case e.value() < stride || e.size()+uint(size) > quickDistanceBits:
		return e
	default:
		return e | thenSymbol
	}
}

// ranged returns the nth range of numbers from least on, where 2^kept ranges cover each doubling.
func ranged(n, kept, least int) entry {
	extra := max(n>>kept-1, 0)
	return entry(least+(n-extra<<kept)<<extra)<<valueShift | entry(extra)
}
