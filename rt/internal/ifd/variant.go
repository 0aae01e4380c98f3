package ifd

// A Variant is the way that a file stores numbers. The zero value is classic little-endian TIFF.
type Variant struct {
	BigEndian bool
	Big       bool // it is BigTIFF, with offsets of eight bytes
}

// HeadRoom is enough for the head of any variant.
const HeadRoom = 16

// ParseHead reads the start of a file, which gives the offset of its first directory.
func ParseHead(head []byte) (v Variant, first int, ok bool) {
	switch string(head[:min(len(head), 4)]) {
	case "II*\x00", "MM\x00*", "II+\x00", "MM\x00+":
		v = Variant{BigEndian: head[0] == 'M', Big: head[2]|head[3] == '+'}
		return v, v.Number(head[min(v.OffsetSize(), len(head)):], v.OffsetSize()), true
	}
	return v, 0, false
}

// Head returns the start of a file whose first directory is at an offset.
func (v Variant) Head(first int) []byte {
	head := append([]byte("II"), make([]byte, 2*v.OffsetSize()-2)...)
	if v.BigEndian {
		copy(head, "MM")
	}
	if v.Put(head[2:4], '*'); v.Big {
		v.Put(head[2:4], '+')
		v.Put(head[4:6], 8)
	}
	v.Put(head[v.OffsetSize():], first)
	return head
}

// OffsetType returns the type of an offset.
func (v Variant) OffsetType() Type {
	if v.Big {
		return Long8
	}
	return Long
}

// OffsetSize returns the bytes in an offset.
func (v Variant) OffsetSize() int { return v.OffsetType().Size() }

// CountSize returns the bytes before a directory's first entry, which say how many there are.
func (v Variant) CountSize() int {
	if v.Big {
		return 8
	}
	return 2
}

// EntrySize returns the bytes in an entry.
func (v Variant) EntrySize() int { return 4 + 2*v.OffsetSize() }

// Number returns the number that data starts with, or 0 if it is too short. That is
// capped, so that sums and small multiples cannot overflow.
func (v Variant) Number(data []byte, size int) int {
	if len(data) < size {
		return 0
	}
	var n uint64
	for i, b := range data[:size] {
		if v.BigEndian {
			n = n<<8 | uint64(b)
		} else {
			n |= uint64(b) << (8 * i)
		}
	}
	return int(min(n, 1<<48))
}

// Put fills dst with a number.
func (v Variant) Put(dst []byte, n int) {
	for i := range dst {
		if v.BigEndian {
			dst[len(dst)-1-i] = byte(n >> (8 * i))
		} else {
			dst[i] = byte(n >> (8 * i))
		}
	}
}

// An Entry is what a directory says of a field.
type Entry struct {
	Tag    Tag
	Type   Type
	Length int    // of the values, in bytes
	Inline []byte // the values, or nil if they do not fit in the entry
	Offset int    // where they are then
}

// Entry reads the entry that data starts with.
func (v Variant) Entry(data []byte) Entry {
	size := v.OffsetSize()
	e := Entry{Tag: Tag(v.Number(data, 2)), Type: Type(v.Number(data[2:], 2))}
	if e.Length = e.Type.Size() * v.Number(data[4:], size); e.Length <= size {
		e.Inline = data[4+size:][:e.Length:e.Length]
	} else {
		e.Offset = v.Number(data[4+size:], size)
	}
	return e
}

// Field returns the field that has some values from a file.
func (v Variant) Field(t Type, data []byte) Field {
	if v.BigEndian {
		data = swapped(data, t)
	}
	return Field{Type: t, Data: data}
}
