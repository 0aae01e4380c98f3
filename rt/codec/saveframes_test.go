package codec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/gif"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

var animatedFormats = []option.Format{option.GIF, option.PNG, option.WebP}

func framesFile(frames []*raster.Image, name option.Format, words string) []byte {
	var out format.Buffer
	check(EncodeFrames(&out, frames, name, 85, words, nil))
	return out.Bytes
}

func framesIn(data []byte) []*raster.Image {
	return LoadFrames(rt.NewEnv(bytes.NewReader(data), nil), "-")
}

// scene returns frames in which boxes of colours come and go. Some frames repeat.
func scene(seed uint64, colour func(*rand.Rand) int32) (frames []*raster.Image) {
	random := rand.New(rand.NewPCG(seed, 17))
	width, height := 1+random.Int32N(40), 1+random.Int32N(40)
	canvas := raster.Create(width, height, []int32{pixel.Clear, 0x336699}[seed%2])
	for range 2 + random.IntN(6) {
		for range random.IntN(4) {
			left, top, kind, flat := random.Int32N(width), random.Int32N(height), random.IntN(3), colour(random)
			right, bottom := left+random.Int32N(width-left), top+random.Int32N(height-top)
			for y := top; y <= bottom; y++ {
				for x := left; x <= right; x++ {
					canvas.SetPixel(x, y, []int32{pixel.Clear, flat, colour(random)}[kind])
				}
			}
		}
		frames = append(frames, raster.WithDelay(canvas, 20+10*random.Int32N(50)))
	}
	return frames
}

func fewColours(random *rand.Rand) int32 { return random.Int32N(200) * 0x010305 & 0xffffff }
func anyOpaque(random *rand.Rand) int32  { return random.Int32N(1 << 24) }
func anyVisible(random *rand.Rand) int32 {
	return anyOpaque(random) | random.Int32N(2)*random.Int32N(255)<<24
}

// rounds returns fewer in a short run.
func rounds(n uint64) uint64 {
	if testing.Short() {
		return n / 5
	}
	return n
}

func wantSameFrames(t *testing.T, what string, got, want []*raster.Image, tolerance int32) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d frames, want %d", what, len(got), len(want))
	}
	for i := range want {
		if off := difference(got[i], want[i]); off > tolerance || raster.Delay(got[i]) != raster.Delay(want[i]) {
			t.Fatalf("%s: frame %d is off by %d, and has a delay of %d for %d", what, i, off, raster.Delay(got[i]), raster.Delay(want[i]))
		}
	}
}

func TestAnimationsComeBackExactly(t *testing.T) {
	for seed := range rounds(40) {
		for _, name := range animatedFormats {
			colour := fewColours
			if name != option.GIF && seed%4 > 0 {
				colour = anyVisible
			}
			frames := scene(seed, colour)
			data := framesFile(frames, name, fmt.Sprint("lossless, effort=", seed%6))
			wantSameFrames(t, fmt.Sprint(name, " ", seed), framesIn(data), frames, 0)
		}
	}
}

func TestLossyFramesKeepTheirTransparency(t *testing.T) {
	for seed := range uint64(30) {
		grey := func(random *rand.Rand) int32 { return anyVisible(random)&pixel.Clear | random.Int32N(256)*0x010101 }
		frames := scene(2*seed, grey)
		for i, got := range framesIn(framesFile(frames, option.WebP, "")) {
			for at, want := range bitmap.Read(frames[i]).Pix {
				c := bitmap.Read(got).Pix[at]
				if off := c&255 - want&255; (c^want)&pixel.Clear != 0 || want != pixel.Clear && max(off, -off) > 40 {
					t.Fatalf("seed %d, frame %d: pixel %d is %08x, want %08x", seed, i, at, uint32(c), uint32(want))
				}
			}
		}
	}
}

func TestSlowFadesDoNotFallBehind(t *testing.T) {
	var frames []*raster.Image
	for i := range int32(40) {
		frames = append(frames, raster.WithDelay(raster.Brightness(gradient(24, 24), i), 50))
	}
	for _, name := range []option.Format{option.GIF, option.WebP} {
		last := framesIn(framesFile(frames, name, ""))[39]
		if likeness := psnr(last, frames[39]); likeness < 30 {
			t.Errorf("%s: the last frame is within only %.1f dB", name, likeness)
		}
	}
}

// sprites returns frames of a square that crosses a picture of many colours.
func sprites(colour int32) (frames []*raster.Image) {
	for i := range int32(6) {
		frame := gradient(96, 64)
		for at := range int32(64) {
			frame.SetPixel(4+12*i+at%8, 20+at/8, colour)
		}
		frames = append(frames, frame)
	}
	return frames
}

func TestGIFColoursDoNotFlicker(t *testing.T) {
	scenes := [][]*raster.Image{sprites(0xff00ff), sprites(pixel.Clear)}
	for seed := range rounds(40) {
		scenes = append(scenes, scene(2*seed+1, anyOpaque), scene(seed, func(r *rand.Rand) int32 { return 0x80<<8 | anyOpaque(r)&0xf800f8 }))
	}
	for n, frames := range scenes {
		got := framesIn(framesFile(frames, option.GIF, ""))
		for i, frame := range frames {
			want, shown := bitmap.Read(frame).Pix, bitmap.Read(got[i]).Pix
			if colours := slices.Compact(slices.Sorted(slices.Values(want))); len(colours) <= 256 && !slices.Equal(shown, want) {
				t.Fatalf("scene %d: frame %d has %d colours, and is not exact", n, i, len(colours))
			} else if likeness := psnr(got[i], frame); likeness < 20 {
				t.Fatalf("scene %d: frame %d is within only %.1f dB", n, i, likeness)
			} else if i == 0 || len(colours) <= 256 {
				continue
			}
			wantedBefore, shownBefore := bitmap.Read(frames[i-1]).Pix, bitmap.Read(got[i-1]).Pix
			for at := range want {
				if (want[at] == pixel.Clear) != (shown[at] == pixel.Clear) || want[at] == wantedBefore[at] && shown[at] != shownBefore[at] {
					t.Fatalf("scene %d, frame %d: pixel %d goes from %06x to %06x", n, i, at, shownBefore[at], shown[at])
				}
			}
		}
	}
}

func TestGIFFindsRoomForNewColours(t *testing.T) {
	frames := append([]*raster.Image{gradient(96, 64)}, sprites(0xff00ff)[0], raster.Invert(gradient(96, 64)))
	frames = append(frames, raster.Resize(raster.Crop(frames[2], 0, 0, 6, 4), 96, 64, "lanczos"))
	got := framesIn(framesFile(frames, option.GIF, ""))
	if likeness := psnr(got[3], frames[3]); likeness < 45 {
		t.Errorf("a close-up, whose colours are all near old ones, is within only %.1f dB", likeness)
	}
	if c := got[1].GetPixel(8, 24); c != 0xff00ff {
		t.Errorf("a small magenta square is %06x", c)
	}
	if likeness := psnr(got[2], frames[2]); likeness < 33 {
		t.Errorf("a new scene is within only %.1f dB", likeness)
	}
}

// The halves of a picture get a palette each, so a hole across them erases more colours than a table has.
func TestGIFRedrawsMoreColoursThanItCanKeep(t *testing.T) {
	var frames []*raster.Image
	canvas := raster.Create(64, 64, pixel.Clear)
	for half, part := range []*raster.Image{gradient(64, 32), raster.Invert(gradient(64, 32))} {
		for at := range int32(64 * 32) {
			canvas.SetPixel(at%64, int32(32*half)+at/64, part.GetPixel(at%64, at/64))
		}
		frames = append(frames, raster.Copy(canvas))
	}
	canvas.SetPixel(0, 0, pixel.Clear)
	last := framesIn(framesFile(append(frames, canvas), option.GIF, ""))[2]
	if likeness := psnr(last, canvas); likeness < 28 || last.GetPixel(0, 0) != pixel.Clear {
		t.Errorf("the last frame is within %.1f dB, and starts with %x", likeness, last.GetPixel(0, 0))
	}
}

func TestGIFFramesOfAll256Colours(t *testing.T) {
	var frames []*raster.Image
	for i := range int32(4) {
		frame := raster.Create(16, 16, 0)
		for at := range int32(256) {
			frame.SetPixel(at%16, at/16, at*0x0101+i/2<<16)
		}
		if i == 3 {
			frame.SetPixel(5, 5, pixel.Clear)
		}
		frames = append(frames, raster.WithDelay(frame, 100))
	}
	wantSameFrames(t, "it", framesIn(framesFile(frames, option.GIF, "")), frames, 0)
}

func TestFramesHoldOnlyWhatChanged(t *testing.T) {
	frames := sprites(0xff00ff)
	for _, frame := range frames {
		for at := range int32(96 * 16) {
			frame.SetPixel(at%96, 32+at/96, at*at*7919&0xffffff)
		}
	}
	for i, frame := range frames { // so that the box is everything
		frame.SetPixel(0, 0, int32(i)*40)
		frame.SetPixel(95, 63, int32(i)*40)
	}
	for _, name := range animatedFormats {
		if one, all := len(framesFile(frames[:1], name, "")), len(framesFile(frames, name, "")); all > 3*one {
			t.Errorf("%s: one frame takes %d bytes, and six take %d", name, one, all)
		}
	}
	decoded, err := gif.DecodeAll(bytes.NewReader(framesFile(sprites(0xff00ff), option.GIF, "")))
	if check(err); decoded.Image[2].Rect.String() != "(16,20)-(36,28)" {
		t.Errorf("the third frame covers %v", decoded.Image[2].Rect)
	}
}

func timed(plays int, delays ...int) (frames []*raster.Image) {
	for i, delay := range delays {
		frames = append(frames, bitmap.Clone(raster.Create(2, 2, int32(i)), metadata.Metadata{Playback: metadata.Playback{Delay: delay, Plays: plays}}))
	}
	return frames
}

func TestGIFDelaysAndRepeats(t *testing.T) {
	for words, repeats := range map[string]int{"": 2, "loop=0": 0, "loop=1": -1, "loop=2": 1} {
		decoded, err := gif.DecodeAll(bytes.NewReader(framesFile(timed(3, 33, 33, 34, 0, 10, 1, 11, 24, 25, 1e6), option.GIF, words)))
		if check(err); decoded.LoopCount != repeats || !slices.Equal(decoded.Delay, []int{3, 4, 3, 10, 1, 1, 2, 3, 2, 65535}) {
			t.Errorf("%q gives %d repeats and the delays %v", words, decoded.LoopCount, decoded.Delay)
		}
	}
}

func TestDelaysAndPlaysComeBack(t *testing.T) {
	for _, name := range animatedFormats {
		for words, plays := range map[string]int{"": 3, "loop=0": 0, "loop=1": 1, "loop=65535": 65535} {
			var out bytes.Buffer
			OutputFrames(rt.NewEnv(nil, &out), slices.Concat(timed(0, 0), timed(3, 40, 90000)), string(name), 85, words)
			for i, frame := range framesIn(out.Bytes()) {
				if got, want := bitmap.MetadataOf(frame).Playback, (metadata.Playback{Delay: []int{100, 40, 90000}[i], Plays: plays}); got != want {
					t.Errorf("%s with %q: frame %d has %+v, want %+v", name, words, i, got, want)
				}
			}
		}
	}
}

func TestFramesDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, name := range append(animatedFormats, option.TIFF) {
		runtime.GOMAXPROCS(1)
		want := framesFile(sprites(pixel.Clear), name, "")
		if runtime.GOMAXPROCS(5); !bytes.Equal(framesFile(sprites(pixel.Clear), name, ""), want) {
			t.Errorf("%s differs on five cores", name)
		}
	}
}

func TestPagesHaveTheirOwnSizeAndMetadata(t *testing.T) {
	labelled := bitmap.Clone(gradient(12, 8), everything(anyField))
	want := whereKept(load(encoded(labelled, option.TIFF)))
	for _, pages := range [][]*raster.Image{{raster.Create(30, 3, 0xffffff), labelled, scene(2, anyVisible)[1]}, {labelled, raster.Create(1, 9, 7), labelled}} {
		got := framesIn(framesFile(pages, option.TIFF, ""))
		for i, page := range pages {
			if len(got) != len(pages) || difference(got[i], page) != 0 || (whereKept(got[i]) == want) != (page == labelled) {
				t.Fatalf("page %d of %d differs, or keeps %q", i, len(got), whereKept(got[i]))
			}
		}
	}
}

func TestAnimationsHaveTheirFirstFramesMetadata(t *testing.T) {
	labelled := bitmap.Clone(gradient(12, 8), everything(anyField))
	frames := []*raster.Image{labelled, raster.Create(12, 8, 0)}
	for _, name := range append(animatedFormats, option.TIFF) {
		if got, want := whereKept(framesIn(framesFile(frames, name, ""))[0]), whereKept(load(encoded(labelled, name))); got != want {
			t.Errorf("%s keeps %q, want %q", name, got, want)
		}
		var out bytes.Buffer
		if OutputFrames(rt.NewEnv(nil, &out), []*raster.Image{labelled, labelled}, string(name), 85, ""); bytes.Contains(out.Bytes(), []byte(owner)) {
			t.Errorf("the output in %s has metadata", name)
		}
	}
}

func TestListsThatCannotBeSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	dot, wide := raster.Create(1, 1, 0), raster.Create(20000, 1, 0)
	for _, c := range []struct {
		list              []*raster.Image
		path, words, want string
	}{
		{nil, "a.gif", "", "the list is empty"},
		{[]*raster.Image{dot, nil}, "a.gif", "", "element 1 of the list"},
		{[]*raster.Image{dot, dot, wide}, "a.png", "", "frame 0 is 1 by 1 pixels and frame 2 is 20000 by 1"},
		{[]*raster.Image{dot, dot}, "a.jpg", "", "a JPEG file holds one picture, and the list has 2"},
		{[]*raster.Image{wide, wide}, "a.webp", "", "a side can be at most 16383"},
		{[]*raster.Image{dot, dot}, "a.gif", "loop=-1", "use loop=1 to"},
		{sprites(0), "a.gif", "max=1KB", "does not fit in 1000 bytes"},
		{slices.Repeat([]*raster.Image{dot}, limit.Frames+1), "a.tif", "", "past the limit of 65535 frames"},
	} {
		faulttest.Want(t, c.want, func() { SaveFrames(env, c.list, c.path, 85, c.words) })
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("%s is left", left[0].Name())
	}
	if SaveFrames(env, []*raster.Image{wide}, "a.jpg", 85, ""); Load(env, "a.jpg").Width() != 20000 {
		t.Error("a list of one is not saved as a JPEG")
	}
}

func TestAnimationsFitASize(t *testing.T) {
	frames := sprites(0xff00ff)
	most := len(framesFile(frames, option.WebP, "")) * 9 / 10
	data := framesFile(frames, option.WebP, fmt.Sprintf("max=%gKB", float64(most)/1000))
	if len(data) > most || len(data) < most*8/10 || len(framesIn(data)) != len(frames) {
		t.Errorf("got %d bytes for a limit of %d", len(data), most)
	}
}

func TestSavingFramesOverTheirFile(t *testing.T) {
	t.Chdir(t.TempDir())
	resave := func(words string) string {
		var warnings strings.Builder
		env := rt.NewEnv(nil, nil)
		env.WarnTo(&warnings)
		frames := LoadFrames(env, "a.webp")
		slices.Reverse(frames)
		SaveFrames(env, frames, "a.webp", 85, words)
		return warnings.String()
	}
	check(os.WriteFile("a.webp", framesFile(sprites(0), option.WebP, "lossless"), 0o666))
	resave("lossless")
	wantOriginals(t)
	old, _ := os.ReadFile("a.webp")
	if warning := resave(""); !strings.Contains(warning, "lacks its lossless coding") {
		t.Errorf("got the warning %q", warning)
	}
	wantOriginals(t, old)
	root, err := os.OpenRoot(".")
	check(err)
	defer root.Close()
	if err := hosted(t.Context(), func(env *rt.Env) { SaveFrames(env, sprites(0), "b.gif", 85, "") }, rt.Confine(root)); err == nil || isFile("b.gif") {
		t.Errorf("a confined script gets %v", err)
	}
}

// watchedFrames returns frames that call a function whenever one is made.
func watchedFrames(count int, side int32, made func()) (frames []*raster.Image) {
	for i := range count {
		pass := recipe.Pass{Recolour: func(dst, src []int32) {
			made()
			copy(dst, src)
		}}
		frames = append(frames, bitmap.New(nil, recipe.Solid(int(side), int(side), int32(i)).Painted(pass), metadata.Metadata{}))
	}
	return frames
}

func TestWrittenFramesAreLetGo(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes seconds")
	}
	const count, side = 200, 128 // 13 MB
	for _, name := range append(animatedFormats, option.TIFF) {
		frames := watchedFrames(count, side, func() {})
		if err := hosted(t.Context(), func(env *rt.Env) { OutputFrames(env, frames, string(name), 85, "") }, rt.MemoryLimit(6<<20)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		runtime.KeepAlive(frames)
	}
}

func TestWritingFramesCanBeCancelled(t *testing.T) {
	for _, name := range append(animatedFormats, option.TIFF) {
		ctx, cancel := context.WithCancel(t.Context())
		var made atomic.Int64
		err := hosted(ctx, func(env *rt.Env) {
			OutputFrames(env, watchedFrames(5000, 1, func() {
				if made.Add(1) >= 3 {
					cancel()
					for fault.Catch(env.Host().Check) == nil { // the run hears of it on another goroutine
						runtime.Gosched()
					}
				}
			}), string(name), 85, "")
		})
		if cancel(); !errors.Is(err, context.Canceled) || made.Load() > 20 {
			t.Errorf("%s: got %v after %d frames", name, err, made.Load())
		}
	}
}

func TestLossyFramesLeaveNoTrail(t *testing.T) {
	var frames []*raster.Image
	for i := range int32(8) {
		frames = append(frames, raster.Create(160, 80, 0xffffff))
		raster.FillEllipse(frames[i], 5+15*i, 20, 41, 41, 0xff0000)
	}
	last := framesIn(framesFile(frames, option.WebP, ""))[7]
	if off := difference(raster.Crop(last, 0, 0, 100, 80), raster.Create(100, 80, 0xffffff)); off > 12 {
		t.Errorf("where the ball has been, the background is off by %d", off)
	}
}
