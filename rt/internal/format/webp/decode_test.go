package webp

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp/vp8"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// An exactCoder is VP8's arithmetic coder, with a number that has no limit.
type exactCoder struct {
	low          big.Int
	span, shifts int
}

func (c *exactCoder) put(bit int, odds uint8) {
	split := 1 + (c.span-1)*int(odds)>>8
	if bit == 0 {
		c.span = split
	} else {
		c.low.Add(&c.low, big.NewInt(int64(split)))
		c.span -= split
	}
	for ; c.span < 128; c.span, c.shifts = 2*c.span, c.shifts+1 {
		c.low.Lsh(&c.low, 1)
	}
}

func (c *exactCoder) number(n, width int) int {
	for i := width - 1; i >= 0; i-- {
		c.put(n>>i&1, 128)
	}
	return n
}

func (c *exactCoder) finish() []byte {
	c.number(0, 16)
	pad := -c.shifts & 7
	return c.low.Lsh(&c.low, uint(pad)).FillBytes(make([]byte, 1+(c.shifts+pad)/8))
}

// randomHeader uses every field. Its steps are small, so that noise does not overflow the transforms.
func randomHeader(random *rand.Rand, partitionBits int) []byte {
	c := &exactCoder{span: 255}
	free := func(width int) int { return c.number(random.IntN(1<<width), width) }
	optionals := func(count, width, most int) {
		for range count {
			if free(1) == 1 {
				c.number(random.IntN(most), width)
				free(1)
			}
		}
	}
	if c.number(0, 2); free(1) == 1 {
		mapped := free(1)
		c.number(1, 1)
		free(1)
		optionals(4, 7, 4)
		optionals(4, 6, 20)
		for range 3 * mapped {
			free(8 * free(1))
		}
	}
	free(1)
	c.number(random.IntN(44), 6)
	free(3)
	if adjusted := free(1) == 1; adjusted && free(1) == 1 {
		optionals(8, 6, 30)
	}
	c.number(partitionBits, 2)
	c.number(random.IntN(4), 7)
	optionals(5, 4, 3)
	free(1)
	for _, odds := range []byte(vp8.UpdateOdds) {
		c.put(0, odds)
	}
	free(8 * free(1))
	return c.finish()
}

// randomLossy returns a valid file whose modes and tokens are noise, with so many bytes in each partition.
func randomLossy(random *rand.Rand, width, height, each int) []byte {
	noise := func(n int) []byte {
		data := make([]byte, n)
		rand.NewChaCha8([32]byte{byte(random.Uint32()), byte(random.Uint32())}).Read(data)
		data[0] &= 127
		return data
	}
	partitionBits := random.IntN(4)
	first := append(randomHeader(random, partitionBits), noise(16*(width/16+2)*(height/16+2))...)
	stream := slices.Concat(triples(len(first)<<5|1<<4), le.AppendUint32([]byte(lossyMark), uint32(height<<16|width)), first)
	stream = append(stream, bytes.Repeat(triples(each), 1<<partitionBits-1)...)
	for range 1 << partitionBits {
		stream = append(stream, noise(each)...)
	}
	return file(chunk("VP8 ", stream))
}

func TestRandomLossyStreams(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for round := range 150 {
		data := randomLossy(random, 1+random.IntN(90), 1+random.IntN(150), 1<<14)
		agreeWithXImage(t, fmt.Sprint("round ", round), data)
		survive(t, data)
	}
}

func TestALossyFileCanBeOver16MiB(t *testing.T) {
	data := encode(t, scene(131, 77), 80, nil)
	long := file(chunk("VP8 ", data[fileHeader+chunkHeader:], make([]byte, 17<<20)))
	got, err := formattest.Reading{}.Of(Format, format.OnDisk(bytes.NewReader(long), int64(len(long))))
	if err != nil || !slices.Equal(got.Pix, decode(t, data).Pix) {
		t.Error("the picture differs, with the error", err)
	}
}

// These have many batches and many pieces of file, and copies that wrap around the ring.
func TestLargePictures(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large pictures")
	}
	random := rand.New(rand.NewPCG(11, 12))
	echo := paint(1111, 1900, func(x, y int) int { return x/40*y/50%7*0x1d2b17 + random.IntN(1+y/200%2*5)*0x010203 })
	copy(echo.Rows(1150, 1700).Pix, echo.Rows(250, 800).Pix[77:])
	check := func(name string, data []byte) {
		agreeWithXImage(t, name, data)
		got, err := formattest.Reading{}.Of(Format, format.OnDisk(bytes.NewReader(data), int64(len(data))))
		if err != nil || !slices.Equal(got.Pix, decode(t, data).Pix) {
			t.Errorf("%s differs on disk, with the error %v", name, err)
		}
	}
	check("lossy", encode(t, echo, 95, nil))
	check("lossless", encode(t, echo, 100, nil))
	check("lossless from cwebp", cwebp(t, echo, "-lossless -m 1 -q 80"))
}

func TestShrinkingThePlanesIsCloseToShrinkingColours(t *testing.T) {
	inFull := format.Format{Open: func(f format.File) (format.Header, format.Decoder, error) {
		head, decoder, err := open(f)
		head.Reduces = false
		return head, decoder, err
	}}
	strokes := func(paper int, inks ...int) pixel.Grid {
		return paint(401, 303, func(x, y int) int {
			if wave := y + int(9*math.Sin(float64(x)/5)); (wave+11)%11 < 2 || x%13 == 0 && y%40 < 25 {
				return inks[(x/50+y/60)%len(inks)]
			}
			return paper
		})
	}
	strong := []int{0xff0000, 0x00ff00, 0x0000ff, 0xff00ff, 0xffff00, 0x00ffff}
	for name, p := range map[string]pixel.Grid{
		"scene": scene(401, 303), "text": strokes(0xffffff, 0), "on white": strokes(0xffffff, strong...),
		"on black": strokes(0, strong...), "on blue": strokes(0x0000ff, strong...),
	} {
		data := encode(t, p, 80, nil)
		for _, width := range []int{133, 89, 80, 57, 31} {
			r := formattest.Reading{Shrink: image.Pt(width, width*3/4)}
			got, _ := r.Of(Format, format.InMemory(data))
			want, _ := r.Of(inFull, format.InMemory(data))
			if decibels := psnr(got, want); !(decibels >= 42) || name == "scene" && width <= 89 && math.IsInf(decibels, 1) {
				t.Errorf("%s at %d pixels: %.1f dB", name, width, decibels)
			}
		}
	}
}

func TestAPictureIsKeptOnlyIfThatIsAskedFor(t *testing.T) {
	for _, again := range []bool{false, true} {
		data := encode(t, scene(131, 77), 80, nil)
		_, decoder, _ := open(format.InMemory(data))
		p, err := decoder.Decode(nil, format.Request{Box: image.Rect(20, 20, 40, 40), Size: image.Pt(20, 10), Again: again})
		if err != nil || p.Model != pixel.YCbCr {
			t.Fatalf("got model %d and the error %v", p.Model, err)
		}
		for i := range data {
			data[i] = 255 // which only a kept picture survives
		}
		if _, err := decoder.Decode(nil, format.Request{Box: p.Box, Size: image.Pt(131, 77)}); (err == nil) != again {
			t.Errorf("after Again is %t, the error is %v", again, err)
		}
	}
}
