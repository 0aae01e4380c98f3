package tiff

import (
	"bytes"
	"image"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// A watcher is a decoder that notes whether pixels were missing.
type watcher struct {
	format.Decoder
	missing *atomic.Bool
}

func (w watcher) Decode(j *job.Job, r format.Request) (pixel.Planes, error) {
	r.Missing = func() { w.missing.Store(true) }
	return w.Decoder.Decode(j, r)
}

func watch(file []byte, reading formattest.Reading) (pixels []int32, missing bool, err error) {
	var flag atomic.Bool
	picture, err := reading.Of(format.Format{Open: func(f format.File) (format.Header, format.Decoder, error) {
		h, d, err := open(f)
		return h, watcher{d, &flag}, err
	}}, format.InMemory(file))
	return picture.Pix, flag.Load(), err
}

func TestNoisyFaxLineRepeatsTheOneAbove(t *testing.T) {
	const endOfLine, first, noise, last = "000000000001 ", "000111 11 000111 ", "000000001 111", "0111 010 000111"
	file := fileOf(4, 3, whiteIsZero, 1, 1, coded(compressionGroup3), bitString(endOfLine+first+endOfLine+noise+endOfLine+last))
	want := []int32{white, black, black, white, white, black, black, white, white, white, black, white}
	if got, missing, err := watch(file, formattest.Reading{}); !slices.Equal(got, want) || !missing {
		t.Errorf("got %06x, missing %v, %v", got, missing, err)
	}
}

func TestOnlySmallLossesInWholeFilesAreFilledIn(t *testing.T) {
	const width, rows, count = 256, 16, 16
	var fax faxWriter
	fax.encode(pixel.Bytes(noise(width/32, rows, func(c int32) int32 { return c }).Pix), width)
	photo, _ := formattest.Encode(jpeg.Format, noise(width, rows, func(c int32) int32 { return c & white }), format.Options{Quality: 90})
	for _, kind := range []struct {
		compression, photometric, bits, samples int
		strip                                   string
		reading                                 formattest.Reading
	}{
		{compressionGroup4, whiteIsZero, 1, 1, string(fax.out), formattest.Reading{}},
		{compressionJPEG, yCbCr, 8, 3, string(photo), formattest.Reading{}},
		{compressionJPEG, yCbCr, 8, 3, string(photo), formattest.Reading{Shrink: image.Pt(20, 20)}},
	} {
		half := kind.strip[:len(kind.strip)/2]
		with := func(short int) []byte {
			strips := append(slices.Repeat([]string{kind.strip}, count-short), slices.Repeat([]string{half}, short)...)
			tags := entries{tagCompression: shorts(kind.compression), tagRowsPerStrip: shorts(rows)}
			return fileOf(width, rows*count, kind.photometric, kind.bits, kind.samples, tags, strips...)
		}
		sound, missing, err := watch(with(0), kind.reading)
		if err != nil || missing {
			t.Fatalf("compression %d: a sound file gives %v, missing %v", kind.compression, err, missing)
		}
		if got, missing, err := watch(with(1), kind.reading); err != nil || !missing || !slices.Equal(got[:len(got)/2], sound[:len(got)/2]) {
			t.Errorf("compression %d: one short strip gives %v, missing %v, or other pixels", kind.compression, err, missing)
		}
		cut := with(0)[:len(with(0))-len(half)]
		for name, file := range map[string][]byte{
			"cut off": cut, "half copied": append(bytes.Clone(cut), strings.Repeat("\x00", len(half))...), "mostly lost": with(count - 1),
		} {
			if _, _, err := watch(file, kind.reading); err == nil {
				t.Errorf("compression %d: a file that is %s loads", kind.compression, name)
			}
		}
	}
}
