package webp

import (
	"bytes"
	"errors"
	"image"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func chunk(name string, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return slices.Concat(le.AppendUint32([]byte(name), uint32(len(body))), body, make([]byte, len(body)&1))
}

func file(chunks ...[]byte) []byte { return chunk("RIFF", []byte("WEBP"), slices.Concat(chunks...)) }

func triples(numbers ...int) (out []byte) {
	for _, n := range numbers {
		out = append(out, byte(n), byte(n>>8), byte(n>>16))
	}
	return out
}

func canvas(flags byte, width, height int) []byte {
	return chunk("VP8X", []byte{flags, 0, 0, 0}, triples(width-1, height-1))
}

// animation shows the picture of a simple file twice.
func animation(still []byte, place image.Rectangle, width, height int) []byte {
	frame := chunk("ANMF", triples(place.Min.X/2, place.Min.Y/2, place.Dx()-1, place.Dy()-1, 0), []byte{0}, still[fileHeader:])
	return file(canvas(2, width, height), frame, frame)
}

func TestFirstFrameIsOnItsCanvas(t *testing.T) {
	for _, quality := range []int{80, 100} {
		still, place := encode(t, scene(37, 21), quality, nil), image.Rect(18, 6, 55, 27)
		picture := decode(t, still)
		want := paint(60, 50, func(x, y int) int {
			if image.Pt(x, y).In(place) {
				return int(picture.Row(y - 6)[x-18])
			}
			return int(pixel.Clear)
		})
		if got := formattest.CheckDecoder(t, Format, animation(still, place, 60, 50)); !slices.Equal(got.Pix, want.Pix) {
			t.Errorf("at quality %d, got %x", quality, got.Pix)
		}
		data := animation(still, place, 54, 50)
		_, decoder, _ := open(format.InMemory(data))
		if _, err := formattest.Decode(Format, data); err == nil || decoder.Frames(5) != 2 {
			t.Errorf("%d frames that leave the canvas gave %v", decoder.Frames(5), err)
		}
	}
}

func TestMetadataIsFoundAfterThePicture(t *testing.T) {
	data := file(encode(t, scene(131, 77), 90, []byte("Exif\x00\x00MM*"))[fileHeader:], chunk("ICCP", []byte("icc")))
	head, _, err := open(format.OnDisk(bytes.NewReader(data), int64(len(data))))
	if err != nil || head.Width != 131 || string(head.Metadata.EXIF)+string(head.Profile) != "MM*icc" {
		t.Errorf("got %v and %+v", err, head)
	}
}

func TestAlphaFilters(t *testing.T) {
	random, still := rand.New(rand.NewPCG(5, 6)), encode(t, scene(53, 40), 50, nil)
	deltas := make([]byte, 53*40)
	for i := range deltas {
		if random.IntN(9) == 0 {
			deltas[i] = byte(random.Uint32())
		}
	}
	for filter := range byte(4) {
		data := file(canvas(hasAlpha, 53, 40), chunk("ALPH", []byte{filter << 2}, deltas), still[fileHeader:])
		agreeWithXImage(t, "raw alpha", data)
		formattest.CheckDecoder(t, Format, data)
	}
}

func TestAStreamThatEndsEarlyIsTruncated(t *testing.T) {
	for _, quality := range []int{80, 100} {
		data := encode(t, scene(40, 30), quality, nil)
		name, stream := string(data[fileHeader:][:4]), data[fileHeader+chunkHeader:]
		// The last bytes may be padding.
		for n := 10; n < len(stream)-8; n++ {
			for _, cut := range [][]byte{data[:n], file(chunk(name, stream[:n]))} {
				if _, err := formattest.Decode(Format, cut); !errors.Is(err, format.ErrTruncated) {
					t.Fatalf("%d of %d bytes of %s give %v", n, len(stream), name, err)
				}
			}
		}
	}
}

func TestHugeClaimsAreRefusedCheaply(t *testing.T) {
	lossy, lossless := encode(t, scene(40, 30), 80, nil), encode(t, scene(40, 30), 100, nil)
	cut := file(chunk("VP8L", lossless[fileHeader+chunkHeader:len(lossless)-20]))
	le.PutUint32(lossy[fileHeader+chunkHeader+6:], 16383<<16|16383)
	le.PutUint32(lossless[fileHeader+chunkHeader+1:], 1<<28-1)
	for name, data := range map[string][]byte{"lossy": lossy, "lossless": lossless, "canvas": animation(cut, image.Rect(0, 0, 40, 30), 30000, 30000)} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		head, decoder, err := open(format.InMemory(data))
		if err != nil {
			t.Fatal(err)
		}
		size := image.Pt(head.Width, head.Height)
		_, err = decoder.Decode(nil, format.Request{Box: image.Rectangle{Max: size}, Size: size})
		if runtime.ReadMemStats(&after); err == nil || after.TotalAlloc-before.TotalAlloc > 16<<20 {
			t.Errorf("%s gives %v after %d bytes", name, err, after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func seeds(t testing.TB) [][]byte {
	all := [][]byte{animation(encode(t, scene(3, 2), 100, nil), image.Rect(4, 2, 7, 4), 8, 5)}
	for _, p := range []pixel.Grid{scene(50, 38), paint(39, 25, func(x, y int) int { return x * y % 11 << 26 })} {
		all = append(all, encode(t, p, 70, nil), encode(t, p, 100, []byte("MM")))
	}
	return all
}

// survive holds the kernels to their twins on any file.
func survive(t *testing.T, data []byte) {
	head, _, err := open(format.InMemory(data))
	if err != nil || int64(head.Width)*int64(head.Height) > 1<<18 {
		return
	}
	for _, r := range []formattest.Reading{{}, {Shrink: image.Pt(head.Width/4+1, head.Height/4+1)}} {
		got, err := r.Of(Format, format.InMemory(data))
		simd.WithTwins(func() {
			want, twinErr := r.Of(Format, format.InMemory(data))
			if (err == nil) != (twinErr == nil) || err == nil && !slices.Equal(got.Pix, want.Pix) {
				t.Fatalf("the kernels (error %v) and their twins (error %v) differ on %q", err, twinErr, data)
			}
		})
	}
}

func TestDamagedFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, seed := range seeds(t) {
		for range 200 {
			data := slices.Clone(seed)
			data[random.IntN(len(data))] ^= 1 << random.IntN(8)
			survive(t, data)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range seeds(f) {
		f.Add(seed)
	}
	f.Fuzz(survive)
}
