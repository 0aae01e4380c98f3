package ifd

import (
	"bytes"
	"math"
	"testing"
)

func TestBytesOfADirectory(t *testing.T) {
	w := Writer{Variant: Variant{BigEndian: true}}
	w.Bytes = w.Head(8)
	w.Directory(Directory{2: Numbers(Short, 1, 2, 3), 1: Text("a")})
	want := "MM\x00*\x00\x00\x00\x08\x00\x02" +
		"\x00\x01\x00\x02\x00\x00\x00\x02a\x00\x00\x00" +
		"\x00\x02\x00\x03\x00\x00\x00\x03\x00\x00\x00\x26" +
		"\x00\x00\x00\x00\x00\x01\x00\x02\x00\x03"
	if string(w.Bytes) != want {
		t.Errorf("\n got %q\nwant %q", w.Bytes, want)
	}
}

func TestEveryVariantComesBack(t *testing.T) {
	want := Numbers(Rational, 1, 2, 3, 4)
	for _, v := range []Variant{{false, false}, {true, false}, {false, true}, {true, true}} {
		w := Writer{Variant: v, Bytes: make([]byte, HeadRoom)}
		w.Pin([]byte("odd"), 50)
		head := v.Head(w.Directory(Directory{7: want}))
		got, first, ok := ParseHead(head)
		e := got.Entry(w.Bytes[first+got.CountSize():])
		if f := got.Field(e.Type, w.Bytes[e.Offset:][:e.Length]); !ok || got != v || e.Tag != 7 || !bytes.Equal(f.Data, want.Data) {
			t.Errorf("%+v: got %+v, %+v, %v", v, got, e, f)
		}
		if string(w.Bytes[50:53]) != "odd" || e.Offset%2 != 0 {
			t.Errorf("%+v: the pinned bytes moved, or a value is at %d", v, e.Offset)
		}
	}
}

func TestFraction(t *testing.T) {
	for _, v := range []float64{72, 299.9994, 1.0 / 3, 2e9} {
		if got := Fraction(v).Float(0); math.Abs(got-v) > 1e-6 {
			t.Errorf("%v becomes %v", v, got)
		}
	}
}
