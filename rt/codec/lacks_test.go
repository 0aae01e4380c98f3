package codec

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// twoPages returns a TIFF file of one pixel a page, of which the second is as given.
func twoPages(bits, photometric, samples uint32, profile []byte) []byte {
	const data = 8
	le := binary.LittleEndian
	out := slices.Concat([]byte("II*\x00\x00\x00\x00\x00pixels.."), profile, make([]byte, len(profile)%2))
	link := 4
	page := func(bits, photometric, samples uint32, more ...[4]uint32) {
		le.PutUint32(out[link:], uint32(len(out)))
		entries := append([][4]uint32{{256, 3, 1, 1}, {257, 3, 1, 1}, {258, 3, 1, bits}, {262, 3, 1, photometric},
			{273, 4, 1, data}, {277, 3, 1, samples}, {279, 4, 1, bits / 8 * samples}}, more...)
		out = le.AppendUint16(out, uint16(len(entries)))
		for _, e := range entries {
			out = le.AppendUint32(le.AppendUint32(le.AppendUint32(out, e[0]|e[1]<<16), e[2]), e[3])
		}
		link, out = len(out), le.AppendUint32(out, 0)
	}
	if page(8, 2, 3); profile == nil {
		page(bits, photometric, samples)
	} else {
		page(bits, photometric, samples, [4]uint32{34675, 7, uint32(len(profile)), data + 8})
	}
	return out
}

func TestWhatAnyPageHasCounts(t *testing.T) {
	a, b := gradient(16, 16), raster.Invert(gradient(16, 16))
	pair, three := []*raster.Image{a, b}, []*raster.Image{a, b, b}
	lossy, lossless := framesFile(pair, option.WebP, ""), framesFile(pair, option.WebP, "lossless")
	mixed := slices.Concat(lossy[:bytes.LastIndex(lossy, []byte("ANMF"))], lossless[bytes.LastIndex(lossless, []byte("ANMF")):])
	binary.LittleEndian.PutUint32(mixed[4:], uint32(len(mixed)-8))
	plain := twoPages(8, 2, 3, nil)
	for _, test := range []struct {
		old, next []byte
		want      string
	}{
		{plain, framesFile(pair, option.TIFF, ""), ""},
		{twoPages(16, 1, 1, nil), plain, "depth of more than 8 bits"},
		{twoPages(8, 5, 4, nil), plain, "CMYK inks"},
		{twoPages(8, 2, 3, icctest.DisplayP3.Profile(icctest.SRGBCurve)), plain, "wider gamut"},
		{mixed, framesFile(three, option.WebP, ""), "lossless coding"},
		{framesFile([]*raster.Image{a, a}, option.WebP, ""), lossy, ""},
		{framesFile(three, option.ICO, ""), framesFile(pair, option.ICO, ""), "other pictures"},
	} {
		if got := lacks(format.InMemory(test.old), format.InMemory(test.next), false); got != test.want {
			t.Errorf("the new file lacks %q, want %q", got, test.want)
		}
	}
}

func TestABatchWarnsOfAnIconsOtherSizes(t *testing.T) {
	sizes := []*raster.Image{gradient(16, 16), gradient(8, 8)}
	for count, want := range map[int]bool{1: false, 2: true} {
		var warnings strings.Builder
		env := rt.NewEnv(nil, nil)
		env.WarnTo(&warnings)
		DecodeFirst(env, "it", format.InMemory(framesFile(sizes[:count], option.ICO, "")), new(place.Place), "--frames")
		if strings.Contains(warnings.String(), "several sizes") != want {
			t.Errorf("%d sizes give %q", count, warnings.String())
		}
	}
}
