package batch

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color/palette"
	"image/gif"
	"image/png"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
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

// newFilmTrial has --frames, and a.png, whose three white frames each have a dot in another place.
func newFilmTrial(t *testing.T) *trial {
	r := newTrial(t)
	var frames []*raster.Image
	for i := range int32(3) {
		frame := raster.Create(20, 10, white)
		frame.SetPixel(4+2*i, 3+i, 0)
		frames = append(frames, raster.WithDelay(frame, 20+10*i))
	}
	codec.SaveFrames(r.env, frames, "a.png", 85, "loop=2")
	r.job.frames = true
	return r
}

// wantFrames checks each frame's size, delay and loop count, and where it is not white.
func (r *trial) wantFrames(path string, want ...string) {
	r.t.Helper()
	var got []string
	for _, frame := range codec.LoadFrames(r.env, path) {
		pixels := bitmap.Read(frame)
		text := fmt.Sprintf("%dx%d %v", pixels.Width, pixels.Height, bitmap.MetadataOf(frame).Playback)
		for i, c := range pixels.Pix {
			if c != white {
				text += fmt.Sprintf(" %d,%d", i%pixels.Width, i/pixels.Width)
			}
		}
		got = append(got, text)
	}
	if !slices.Equal(got, want) {
		r.t.Errorf("%s has %q, want %q", path, got, want)
	}
}

func edit(change func(p *Photo)) func(*rt.Env, *Batch) {
	return func(_ *rt.Env, b *Batch) { change(b.Current()) }
}

func TestEditsReachEveryFrameAndOutlastTheirLoop(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		for _, resume := range []bool{false, true} {
			r := newFilmTrial(t)
			check(os.WriteFile("b.png", r.read("a.png"), 0o666))
			r.job.resume = resume
			r.Open(".")
			r.Each(mode, edit(func(p *Photo) {
				p.Replace(raster.Strip(raster.Trim(p.Image())))
				p.Edit().SetPixel(4, 0, 1)
			}))
			r.Each(mode, edit(func(p *Photo) {
				p.SetPixels(raster.FlipV(p.Image()))
				raster.Paste(p.Edit(), raster.Create(1, 1, 2), 0, 1, 100)
			}))
			runtime.GC() // which must free no frame that is still needed
			r.Each(mode|Last, saveTo("out/"))
			r.wantFrames("out/b.png", "5x3 {20 2} 0,1 0,2 4,2", "5x3 {30 2} 0,1 2,1 4,2", "5x3 {40 2} 4,0 0,1 4,2")
			if r.log.Len() > 0 {
				t.Error(&r.log)
			}
		}
	})
}

func TestFramesArePastedOnTheirOwn(t *testing.T) {
	r := newFilmTrial(t)
	r.Open("a.png")
	p := r.Current()
	raster.Paste(p.Edit(), p.Image(), 10, 0, 100)
	r.Save(p, "", AnyQuality)
	r.wantFrames("a.png", "20x10 {20 2} 4,3 14,3", "20x10 {30 2} 6,4 16,4", "20x10 {40 2} 8,5 18,5")
	r.wantNoFile("a.png_original")
}

func TestPagesAreTrimmedAlone(t *testing.T) {
	r := newFilmTrial(t)
	r.Open("a.png")
	r.Save(r.Current(), "a.tif", AnyQuality)
	r.Open("a.tif")
	r.Current().Replace(raster.Trim(r.Current().Image()))
	r.Save(r.Current(), "b.tif", AnyQuality)
	r.wantFrames("b.tif", slices.Repeat([]string{"1x1 {0 0} 0,0"}, 3)...)
}

func TestWarningsAboutFrames(t *testing.T) {
	r := newFilmTrial(t)
	r.Open("a.png")
	p := r.Current()
	r.Save(p, "a.bmp", AnyQuality)
	p.Edit().SetPixel(0, 0, p.Image().GetPixel(4, 3))
	r.Save(p, "b.png", AnyQuality)
	r.wantLog(`warning: "a.bmp" has only the first of 3 frames or pages, since a BMP file holds one picture`,
		`warning: setpixel has given every frame of "b.png" the same colours, and getpixel reads only the first`)
	r.wantFrames("a.bmp", "20x10 {0 0} 4,3")
}

func TestFramesAreLevelledAndCoveredAlike(t *testing.T) {
	var frames []*raster.Image
	for i := range int32(2) {
		frame := raster.Create(200, 50, 0x404040)
		raster.FillRect(frame, 10+140*i, 10, 30, 30, 0xc08060+0x202020*i, 0)
		frames = append(frames, frame)
	}
	film := bitmap.Join(frames, &bitmap.Film{Animated: true})
	if got := bitmap.Frames(raster.AutoLevel(film)); got[0].GetPixel(20, 20) == got[1].GetPixel(160, 20) || raster.Red(got[0].GetPixel(20, 20)) == 255 {
		t.Error("each frame is levelled by itself")
	}
	if got := bitmap.Frames(raster.CoverToward(film, 50, 50, "smart")); got[0].GetPixel(25, 25) == 0x404040 || got[1].GetPixel(25, 25) != 0x404040 {
		t.Error("the crop does not stay on the first frame's subject")
	}
}
