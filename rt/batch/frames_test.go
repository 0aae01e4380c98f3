package batch

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color/palette"
	"image/gif"
	"image/png"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/option"
)

const frameSide = 64

func noiseFrame() *image.Paletted {
	frame := image.NewPaletted(image.Rect(0, 0, frameSide, frameSide), palette.Plan9)
	rand.NewChaCha8([32]byte{}).Read(frame.Pix)
	return frame
}

func threeGIFFrames() []byte {
	var file bytes.Buffer
	check(gif.EncodeAll(&file, &gif.GIF{Image: slices.Repeat([]*image.Paletted{noiseFrame()}, 3), Delay: []int{1, 1, 1}}))
	return file.Bytes()
}

func threePNGFrames() []byte {
	var file bytes.Buffer
	check(png.Encode(&file, noiseFrame()))
	chunk := func(kind string, body []byte) []byte {
		covered := append([]byte(kind), body...)
		return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(body))), covered...), crc32.ChecksumIEEE(covered))
	}
	still, control := file.Bytes(), chunk("fcTL", make([]byte, 26))
	from, to := bytes.Index(still, []byte("IDAT"))-4, len(still)-12
	later := slices.Concat(control, chunk("fdAT", still[from+4:to-4]))
	return slices.Concat(still[:from], chunk("acTL", []byte{3: 3, 7: 0}), control, still[from:to], later, later, still[to:])
}

func threeWebPFrames(still []byte) []byte {
	chunk := func(name string, parts ...[]byte) []byte {
		body := slices.Concat(parts...)
		return append(binary.LittleEndian.AppendUint32([]byte(name), uint32(len(body))), body...)
	}
	frame := chunk("ANMF", []byte{6: 199, 9: 199, 15: 0}, still[12:])
	return chunk("RIFF", []byte("WEBP"), chunk("VP8X", []byte{0: 2, 4: 199, 7: 199, 9: 0}), chunk("ANIM", make([]byte, 6)), frame, frame, frame)
}

// threePages has each directory after its pixels, as libtiff writes them.
func threePages() []byte {
	w := ifd.Writer{}
	w.Bytes = w.Head(0)
	for link := 4; len(w.Bytes) < 3*frameSide*frameSide; link = len(w.Bytes) - 4 {
		page := ifd.Directory{}
		for tag, n := range map[ifd.Tag]int{256: frameSide, 257: frameSide, 258: 8, 262: 1, 273: len(w.Bytes), 279: frameSide * frameSide} {
			page[tag] = ifd.Numbers(ifd.Long, n)
		}
		w.Bytes = append(w.Bytes, noiseFrame().Pix...)
		at := w.Directory(page)
		w.Put(w.Bytes[link:][:4], at)
	}
	return w.Bytes
}

func TestCopyingFindsOutLostFrames(t *testing.T) {
	r := newTrial(t)
	r.writeNoise("still.webp")
	for name, c := range map[option.Format]struct {
		data   []byte
		marker int
	}{
		option.GIF: {threeGIFFrames(), 1}, option.PNG: {threePNGFrames(), 12},
		option.WebP: {threeWebPFrames(r.read("still.webp")), 0}, option.TIFF: {threePages(), 0},
	} {
		copyOf := func(data []byte, want string) {
			r := newTrial(t)
			check(os.WriteFile("a."+string(name), data, 0o666))
			r.Open(".")
			r.Each(Parallel, saveTo("out/"))
			if got := r.job.count(); got != want {
				t.Errorf("%d bytes of %d, %s: got %s\n%s", len(data), len(c.data), name, got, &r.log)
			}
		}
		copyOf(c.data, "1 photo: 1 saved")
		copyOf(c.data[:len(c.data)-c.marker], "1 photo: 1 saved")
		for _, percent := range []int{45, 60, 75, 85} {
			cut := c.data[:len(c.data)*percent/100]
			copyOf(cut, "1 photo: 0 saved, 1 unreadable")
			copyOf(slices.Concat(cut, make([]byte, len(c.data)-len(cut))), "1 photo: 0 saved, 1 unreadable")
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range 300 { // no damage may cause a panic
			data := slices.Clone(c.data[:1+random.IntN(len(c.data))])
			data[random.IntN(min(len(data), 64))], data[random.IntN(len(data))] = byte(random.Int()), byte(random.Int())
			format.InMemory(data).Ending(name, true)
		}
	}
}
