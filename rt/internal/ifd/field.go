// Package ifd reads and writes image file directories: the lists of fields that
// TIFF files, EXIF and most makers' notes are made of.
package ifd

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// A Tag names a field.
type Tag uint16

// A Type says how a field's values are stored.
type Type uint16

// The types that have a name here.
const (
	Byte       Type = 1
	ASCII      Type = 2
	Short      Type = 3
	Long       Type = 4
	Rational   Type = 5
	Undefined  Type = 7
	SLong      Type = 9
	SRational  Type = 10
	Pointer    Type = 13 // to a directory
	Long8      Type = 16
	BigPointer Type = 18
	UTF8       Type = 129
)

// NumberSize returns the bytes in one number, or 0 if the type is unknown. A rational is two numbers.
func (t Type) NumberSize() int {
	const sizes = "\x00\x01\x01\x02\x04\x04\x01\x01\x02\x04\x04\x04\x08\x04\x00\x00\x08\x08\x08"
	switch {
	case int(t) < len(sizes):
		return int(sizes[t])
	case t == UTF8:
		return 1
	}
	return 0
}

// Size returns the bytes in one value, or 0 if the type is unknown.
func (t Type) Size() int {
	if t == Rational || t == SRational {
		return 8
	}
	return t.NumberSize()
}

// A Field is a list of values, or else leads to another directory.
type Field struct {
	Type  Type
	Data  []byte    // little-endian, whatever the file is
	At    int       // where a file has Data already, or 0
	Below Directory // or nil
}

// A Directory is a set of fields.
type Directory map[Tag]Field

// Has reports whether there is such a field.
func (d Directory) Has(t Tag) bool { return d[t].Type != 0 }

// Numbers returns a field of whole numbers.
func Numbers(t Type, values ...int) Field {
	f := Field{Type: t}
	for _, v := range values {
		f.Data = binary.LittleEndian.AppendUint64(f.Data, uint64(v))[:len(f.Data)+t.NumberSize()]
	}
	return f
}

// Text returns a field of text.
func Text(s string) Field { return Field{Type: ASCII, Data: append([]byte(s), 0)} }

// Fraction returns a rational that is close to a positive number.
func Fraction(v float64) Field {
	scale := 1.0
	for scale < 1e6 && 10*v*scale < math.MaxInt32 && math.Abs(float64(v*scale)-math.Round(v*scale)) > 1e-9*scale {
		scale *= 10
	}
	return Numbers(Rational, int(min(math.Round(v*scale), math.MaxInt32)), int(scale))
}

// Int returns the first value if that is a whole number, which is taken to have no sign, or else 0.
func (f Field) Int() int {
	switch f.Type {
	case Byte, Short, Long, SLong, Pointer, Long8, BigPointer:
		return Variant{}.Number(f.Data, f.Type.Size())
	}
	return 0
}

// Float returns value i of a list of rationals, or 0 if there is no such number.
func (f Field) Float(i int) float64 {
	if f.Type != Rational && f.Type != SRational || len(f.Data) < 8*(i+1) {
		return 0
	}
	n, d := binary.LittleEndian.Uint32(f.Data[8*i:]), binary.LittleEndian.Uint32(f.Data[8*i+4:])
	if d == 0 {
		return 0
	}
	return float64(n) / float64(d)
}

// String returns the field as text, without padding.
func (f Field) String() string {
	text, _, _ := bytes.Cut(f.Data, []byte{0})
	return string(bytes.TrimSpace(text))
}

// swapped returns numbers in the other byte order.
func swapped(data []byte, t Type) []byte {
	if t.NumberSize() > 1 {
		data = bytes.Clone(data)
		for number := range slices.Chunk(data, t.NumberSize()) {
			slices.Reverse(number)
		}
	}
	return data
}
