package inflate

import "encoding/binary"

// decode is the kernel's plain twin, and also does all that the kernel leaves. It
// goes on until it has made some bytes, for which there is room, or the block ends.
func (d *Decoder) decode(out []byte, at, some int) (end int, err error) {
	in, bits, count, length := d.in, d.bits, d.count, d.length
	for until := at + some; at < until; {
		if count < 32 {
			if len(in) >= 8 {
				in, bits, count = topUp(in, bits, count)
			} else {
				d.in, d.bits, d.count = in, bits, count
				d.refill()
				in, bits, count = d.in, d.bits, d.count
			}
		}
		mask := uint64(1<<symbolBits - 1)
		if length > 0 {
			mask = 1<<distanceBits - 1
		}
		e := d.table[mask+bits&mask]
		if e.kind()-oneLiteral <= twoLiterals-oneLiteral && e.size() <= count && at+2 <= len(out) {
			binary.LittleEndian.PutUint16(out[at:], e.value())
			at, length, bits, count = at+int(e.kind()), e.length(), bits>>e.size(), count-e.size()
			continue
		}
		if e.kind() == link {
			e = d.table[e.number(bits)]
		}
		size, n := e.size(), e.number(bits)
		if e.kind() != number {
			size = e.codeSize()
		}
		if size > count {
			return at, d.starved()
		}
		bits, count = bits>>(size&63), count-size
		switch {
		case e.kind() == invalid:
			return at, errCode
		case e.kind() == endOfBlock:
			d.coded, until = false, at
		case e.kind() != number:
			out[at] = byte(e.value())
			at++
		case length == 0:
			length = n
		case n > at:
			return at, errDistance
		case length <= min(n, 16) && at+16 <= len(out):
			*(*[16]byte)(out[at:]) = *(*[16]byte)(out[at-n:])
			at, length = at+length, 0
		default:
			d.length, d.back = length, n
			at = d.copyMatch(out, at)
			length = d.length
		}
	}
	d.in, d.bits, d.count, d.length = in, bits, count, length
	return at, nil
}

// copyMatch copies as much of a match as there is room for.
func (d *Decoder) copyMatch(out []byte, at int) int {
	from, end := at-d.back, min(at+d.length, len(out))
	if d.length -= end - at; d.length == 0 {
		d.back = 0
	}
	for at < end { // one that overlaps itself doubles each time
		at += copy(out[at:end], out[from:at])
	}
	return end
}
