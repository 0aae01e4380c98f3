package codec

import (
	"bytes"
	"compress/zlib"
	"image"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func deflated(data []byte) []byte {
	var out bytes.Buffer
	w, _ := zlib.NewWriterLevel(&out, zlib.HuffmanOnly)
	_, _ = w.Write(data)
	check(w.Close())
	return out.Bytes()
}

// readFrames returns all the frames in a file, and its warnings or its fault.
func readFrames(data []byte) (frames []*raster.Image, said string) {
	var log strings.Builder
	env := rt.NewEnv(bytes.NewReader(data), nil)
	env.WarnTo(&log)
	if caught := fault.Catch(func() {
		frames = LoadFrames(env, "-")
		for _, frame := range frames {
			bitmap.Read(raster.Copy(frame))
		}
	}); caught != nil {
		return nil, caught.Error()
	}
	return frames, log.String()
}

// spelt gives each frame's colours as digits, with a dot for clear.
func spelt(frames ...*raster.Image) (text string) {
	for _, frame := range frames {
		for _, c := range bitmap.Read(frame).Pix {
			if c&pixel.Clear == pixel.Clear {
				c = '.' - '0'
			}
			text += string(rune(byte('0' + c)))
		}
		text += " "
	}
	return strings.TrimSpace(text)
}

var line = image.Pt(6, 1)

func span(from, to int) image.Rectangle { return image.Rect(from, 0, to, 1) }

func TestFramesAreComposed(t *testing.T) {
	first, last := cel{box: span(0, 6), colour: 1, delay: 20}, cel{box: span(4, 6), colour: 3, delay: 70}
	middle := func(d format.Disposal, replaces bool) []cel {
		return []cel{first, {span(2, 5), 2, 0, d, replaces}, last}
	}
	const kept, erased, restored, replaced = ".11111 .11221 .11223", ".11111 .11221 .1...3", ".11111 .11221 .11113", ".11111 .1.221 .1.223"
	for i, c := range []struct {
		data  []byte
		want  string
		plays int
	}{
		{gifOfCels(line, 0, middle(format.Keep, false)...), kept, 0},
		{gifOfCels(line, -1, middle(format.Erase, false)...), erased, 1},
		{gifOfCels(line, 2, middle(format.Restore, false)...), restored, 3},
		{apngOfCels(line, 0, false, middle(format.Keep, true)...), replaced, 0},
		{apngOfCels(line, 1, false, middle(format.Erase, false)...), erased, 1},
		{apngOfCels(line, 2, false, middle(format.Restore, false)...), restored, 2},
		{webpOfCels(line, 0, middle(format.Keep, false)...), kept, 0},
		{webpOfCels(line, 1, middle(format.Erase, false)...), erased, 1},
		{webpOfCels(line, 2, middle(format.Keep, true)...), replaced, 2},
	} {
		frames, said := readFrames(c.data)
		if got := spelt(frames...); got != c.want || said != "" {
			t.Fatalf("file %d gives %q, want %q: %s", i, got, c.want, said)
		}
		var got []metadata.Playback
		for _, frame := range append(frames, load(c.data)) {
			got = append(got, bitmap.MetadataOf(raster.Strip(raster.Resize(frame, 3, 3, "linear"))).Playback)
		}
		if !slices.Equal(got, []metadata.Playback{playing(20, c.plays), playing(0, c.plays), playing(70, c.plays), playing(20, c.plays)}) {
			t.Errorf("file %d plays as %v", i, got)
		}
	}
}

func TestTranslucentFramesBlend(t *testing.T) {
	cels := []cel{{box: span(0, 6), colour: 200}, {box: span(0, 6), colour: 0x7f<<24 | 100<<8}}
	for _, data := range [][]byte{apngOfCels(line, 0, false, cels...), webpOfCels(line, 0, cels...)} {
		if frames, said := readFrames(data); len(frames) != 2 || frames[1].GetPixel(1, 0) != 50<<8|100 {
			t.Errorf("%q does not blend: %s", data[:4], said)
		}
	}
}

func TestDefaultImageIsNoFrame(t *testing.T) {
	frames, _ := readFrames(apngOfCels(line, 0, true, cel{box: span(0, 6), colour: 1}, cel{box: span(2, 5), colour: 2}))
	if got := spelt(frames...); got != "...22." {
		t.Errorf("got %q", got)
	}
}

func TestUntimedBlocksAreOnePicture(t *testing.T) {
	blocks := []cel{{box: span(0, 3), colour: 1}, {box: span(3, 6), colour: 2}}
	mosaic := gifOfCels(line, -1, blocks...)
	if frames, _ := readFrames(mosaic); spelt(append(frames, load(mosaic))...) != ".11.22 .11.22" || Animated(mosaic) {
		t.Errorf("got %q", spelt(frames...))
	}
	whole := cel{box: span(0, 6), colour: 3}
	if !Animated(gifOfCels(line, 0, blocks...)) || !Animated(gifOfCels(line, -1, whole, cel{box: span(0, 2), disposal: format.Erase})) {
		t.Error("a loop, or a disposal from a full canvas, makes no animation")
	}
	still := format.InMemory(gifOfCels(line, -1, whole))
	if got := lacks(format.InMemory(gifOfCels(line, -1, whole, whole)), still, false); got != "other pictures" || lacks(format.InMemory(mosaic), still, false) != "" {
		t.Errorf("blocks that are hidden count as %q", got)
	}
}

func TestStillsAreListsOfOne(t *testing.T) {
	for _, name := range []option.Format{option.JPEG, option.PNG, option.GIF, option.WebP, option.BMP, option.TIFF} {
		data := file(gradient(9, 7), name, turned(6))
		frames, _ := readFrames(data)
		if len(frames) != 1 || difference(frames[0], load(data)) != 0 || bitmap.MetadataOf(frames[0]).Playback != playing(0, 0) {
			t.Errorf("%s gives %d frames, or another picture", name, len(frames))
		}
	}
}

func TestPagesStandAlone(t *testing.T) {
	long := func(n int) ifd.Field { return ifd.Numbers(ifd.Long, n) }
	dense := ifd.Field{Type: ifd.Rational, Data: []byte{44, 1, 0, 0, 1, 0, 0, 0}}
	data := tiffOfPages(nil, ifd.Directory{254: long(1)}, ifd.Directory{256: long(3), 274: ifd.Numbers(ifd.Short, 6)},
		ifd.Directory{254: long(4)}, ifd.Directory{282: dense, 283: dense})
	pages, said := readFrames(data)
	if got := spelt(pages...); got != "00000000 222222 44444444" {
		t.Fatalf("got %q: %s", got, said)
	}
	if dpi := func(i int) float64 { return bitmap.MetadataOf(pages[i]).Density.X }; pages[1].Width() != 2 || dpi(0) != 0 || dpi(2) != 300 {
		t.Errorf("the turned page is %d wide, and the densities are %v and %v", pages[1].Width(), dpi(0), dpi(2))
	}
	if _, said := readFrames(tiffOfPages(nil, ifd.Directory{262: long(8)})); !strings.Contains(said, "page 2: the TIFF file uses a feature") {
		t.Errorf("got %q", said)
	}
}

// drift returns so many frames, each of which adds a dot.
func drift(size image.Point, count int) []cel {
	cels := []cel{{box: image.Rectangle{Max: size}, delay: 10}}
	for i := 1; i < count; i++ {
		cels = append(cels, cel{box: image.Rect(0, 0, 2, 2).Add(image.Pt(2*i%(size.X-2), 0)), colour: int32(i), delay: 10})
	}
	return cels
}

func eachKind(size image.Point, count int) [][]byte {
	cels := drift(size, count)
	return [][]byte{gifOfCels(size, 0, cels...), apngOfCels(size, 0, false, cels...), webpOfCels(size, 0, cels...), tiffOfPages(make([]ifd.Directory, count)...)}
}

func TestCutOffFrames(t *testing.T) {
	for kind, data := range eachKind(image.Pt(8, 8), 5) {
		loaded := 0
		for size := len(data) / 2; size < len(data)*3/4; size++ {
			for _, cut := range [][]byte{data[:size], slices.Concat(data[:size], make([]byte, len(data)-size))} {
				if frames, said := readFrames(cut); frames != nil {
					loaded++
				} else if !strings.Contains(said, "cannot load standard input") {
					t.Fatalf("%d bytes of kind %d: %s", size, kind, said)
				}
			}
		}
		// Neither GIF nor TIFF counts its frames, so a cut between two leaves a shorter file that is sound.
		if most := map[int]int{0: 25, 3: 26}[kind]; loaded > most {
			t.Errorf("kind %d loads with %d cuts", kind, loaded)
		}
		if frames, said := readFrames(data[:len(data)-[]int{1, 12, 0, 0}[kind]]); len(frames) != 5 || said != "" {
			t.Errorf("kind %d without its end marker has %d frames: %s", kind, len(frames), said)
		}
	}
	long := apngOfCels(image.Pt(8, 8), 0, false, drift(image.Pt(8, 8), 100)...)
	if frames, said := readFrames(long[:len(long)-60]); len(frames) != 99 || !strings.Contains(said, "lacks its last frames") {
		t.Errorf("a slight loss leaves %d frames: %s", len(frames), said)
	}
}

func TestLimitsOfFrames(t *testing.T) {
	one, two := gifOfCels(image.Pt(4, 2), 0, drift(image.Pt(4, 2), 2)...), gifOfCels(image.Pt(4, 2), 0, drift(image.Pt(4, 2), 3)...)
	many := slices.Concat(one[:len(one)-1], bytes.Repeat(two[len(one)-1:len(two)-1], limit.Frames), []byte(";"))
	if _, said := readFrames(many); !strings.Contains(said, "past the limit of 65535 frames") {
		t.Errorf("got %q", said)
	}
	t.Setenv("IMAGEN_MAX_PIXELS", "8")
	for _, data := range eachKind(image.Pt(4, 2), 17) {
		if _, said := readFrames(data); !strings.Contains(said, "past the limit of 128 pixels in all") {
			t.Errorf("got %q", said)
		}
	}
}

func TestFramesAreSnapshots(t *testing.T) {
	t.Chdir(t.TempDir())
	set(t, &limit.WholeFile, 0)
	check(os.WriteFile("a.gif", gifOfCels(line, 0, cel{box: span(0, 6), colour: 1}, cel{box: span(0, 2), colour: 2}), 0o666))
	env := rt.NewEnv(nil, nil)
	env.WarnTo(new(strings.Builder))
	frames := LoadFrames(env, "a.gif")
	Save(env, gradient(50, 50), "a.gif", 85)
	if frames[0].SetPixel(5, 0, 7); spelt(frames...) != ".11117 .21111" {
		t.Errorf("got %q", spelt(frames...))
	}
}

func TestManyFramesTakeTheMemoryOfAFew(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes a thousand frames")
	}
	const side, count = 200, 150 // which is 23 MiB
	data, logo := gifOfCels(image.Pt(side, side), 0, drift(image.Pt(side, side), count)...), gradient(side, side)
	for name, edit := range map[string]func(*raster.Image) *raster.Image{
		"resize":     func(f *raster.Image) *raster.Image { return raster.Resize(f, side+1, 0, "nearest") },
		"draw":       func(f *raster.Image) *raster.Image { raster.FillRect(f, 1, 1, 9, 9, 5, 0); return f },
		"sample":     func(f *raster.Image) *raster.Image { f.GetPixel(1, 1); return f },
		"used twice": func(f *raster.Image) *raster.Image { raster.Paste(f, raster.FlipH(f), 9, 9, 100); return f },
		"logo":       func(f *raster.Image) *raster.Image { raster.Paste(f, logo, 0, 0, 100); return f },
		"backdrop": func(f *raster.Image) *raster.Image {
			backdrop := raster.Create(side, side, 0)
			raster.Paste(backdrop, f, 0, 0, 100)
			return backdrop
		},
	} {
		err := hosted(t.Context(), func(env *rt.Env) {
			rt.Hold(env, logo)
			frames := LoadFrames(env, "-")
			for i, frame := range frames {
				frames[i] = rt.Hold(env, edit(frame))
			}
			for i := range frames {
				file(frames[i], option.BMP, metadata.Metadata{})
			}
			runtime.KeepAlive(frames)
		}, rt.Stdin(bytes.NewReader(data)), rt.MemoryLimit(12<<20))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func survives(t *testing.T, data []byte) {
	if frames, said := readFrames(data); frames == nil && !strings.HasPrefix(said, "cannot load standard input") {
		t.Fatalf("%q: %s", data, said)
	}
}

func TestDamagedFrames(t *testing.T) {
	t.Setenv("IMAGEN_MAX_PIXELS", "65536")
	dice := rand.New(rand.NewPCG(1, 2))
	for _, sound := range eachKind(image.Pt(8, 8), 3) {
		for range 200 {
			data := slices.Clone(sound)
			for range 1 + dice.IntN(3) {
				data[dice.IntN(len(data))] = byte(dice.Int())
			}
			survives(t, data)
		}
	}
}

func FuzzLoadFrames(f *testing.F) {
	f.Setenv("IMAGEN_MAX_PIXELS", "65536")
	for _, data := range eachKind(image.Pt(8, 8), 3) {
		f.Add(data)
	}
	f.Fuzz(survives)
}

func TestOriginalIsKeptUnlessAllFramesAreCarried(t *testing.T) {
	t.Chdir(t.TempDir())
	old := apngOfCels(image.Pt(8, 8), 0, false, drift(image.Pt(8, 8), 3)...)
	for _, carried := range []int{3, 2} {
		check(os.WriteFile("a.png", old, 0o666))
		env := rt.NewEnv(nil, nil)
		env.WarnTo(new(strings.Builder))
		SaveFrames(env, LoadFrames(env, "a.png")[:carried], "a.png", 85, "")
		if kept, _ := os.ReadFile("a.png_original"); bytes.Equal(kept, old) != (carried < 3) {
			t.Errorf("with %d frames of 3, the original has %d bytes", carried, len(kept))
		}
	}
}
