package pixel

import "testing"

func printed(inks uint32) int32 {
	row := []int32{int32(inks)}
	SubtractInks(row)
	return row[0]
}

func distance(a, b int32) (most int32) {
	for shift := 0; shift < 32; shift += 8 {
		d := a>>shift&255 - b>>shift&255
		most = max(most, d, -d)
	}
	return most
}

func TestInksLookAsInLibvips(t *testing.T) {
	for _, c := range []struct {
		within  int32
		colours map[uint32]int32 // by the inks, as libvips 8.14 shows them
	}{
		{0, map[uint32]int32{0: 0xffffff}},
		{3, map[uint32]int32{
			0xff000000: 0x28232b, 0x000000ff: 0xffee00, 0xff0000ff: 0x282425, 0x0000ff00: 0xeb1e84, 0xff00ff00: 0x261827,
			0x0000ffff: 0xec2128, 0xff00ffff: 0x2a1b27, 0x00ff0000: 0x009de4, 0xffff0000: 0x131f29, 0x00ff00ff: 0x008e41,
			0xffff00ff: 0x141a23, 0x00ffff00: 0x1a277b, 0xffffff00: 0x171925, 0x00ffffff: 0x2f2737, 0xffffffff: 0x1f222b,
		}},
		{12, map[uint32]int32{
			0x00400000: 0xa6ddf8, 0x00008000: 0xf68eb8, 0x00000080: 0xfff789, 0x80000000: 0x898889, 0x40000000: 0xbcbbbb,
			0x00808080: 0x877575, 0x00206080: 0xdd9b7b, 0x20bf4020: 0x0a81a4, 0x606020df: 0x797e3c, 0x9f40bf60: 0x623847,
		}},
	} {
		for inks, want := range c.colours {
			if got := printed(inks); distance(got, want) > c.within {
				t.Errorf("the inks %08x give %06x, want %06x", inks, got, want)
			}
		}
	}
}

func TestMoreInkIsNoLighter(t *testing.T) {
	for shift := 0; shift < 32; shift += 8 {
		for amount := range uint32(255) {
			less, more := printed(amount<<shift), printed((amount+1)<<shift)
			if more>>16 > less>>16 || more>>8&255 > less>>8&255 || more&255 > less&255 {
				t.Fatalf("the inks %08x give %06x, and one more gives %06x", amount<<shift, less, more)
			}
		}
	}
}
