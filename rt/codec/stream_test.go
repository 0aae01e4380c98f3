package codec

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A watched decoder records what it is asked for.
type watched struct {
	format.Decoder
	requests []format.Request
}

func (w *watched) Decode(j *job.Job, request format.Request) (pixel.Planes, error) {
	w.requests = append(w.requests, request)
	return w.Decoder.Decode(j, request)
}

func watch(t *testing.T, name option.Format) (*raster.Image, *watched) {
	set(t, &recipe.SmallPixels, 0)
	s, err := open("", format.InMemory(file(gradient(2000, 400), name, metadata.Metadata{})))
	check(err)
	w := &watched{Decoder: s.decoder}
	s.decoder = w
	return bitmap.New(nil, s.picture(), s.Metadata), w
}

func write(img *raster.Image) { file(img, option.JPEG, metadata.Metadata{}) }

func TestCropsAndShrinksReachTheDecoder(t *testing.T) {
	img, w := watch(t, option.JPEG)
	write(raster.Blur(raster.Crop(raster.Brightness(raster.FlipH(img), 120), 0, 0, 100, 50), 1))
	if box := w.requests[0].Box; len(w.requests) != 1 || box.Min.X < 1700 || box.Max.Y > 150 {
		t.Errorf("a crop asked for %v", w.requests)
	}
	img, w = watch(t, option.JPEG)
	write(raster.Thumbnail(raster.Rotate(raster.Grayscale(raster.Crop(img, 0, 0, 1600, 400)), 90, 0), 40, 40))
	if size := w.requests[0].Size; len(w.requests) != 1 || size.X > 500 || size.Y > 100 {
		t.Errorf("a shrink asked for %v", w.requests)
	}
}

func TestSeveralResultsShareTheDecoding(t *testing.T) {
	for _, name := range []option.Format{option.PNG, option.JPEG} {
		img, w := watch(t, name)
		for _, width := range []int32{100, 200, 400, 800, 1600} {
			write(raster.Resize(img, width, 0, "lanczos"))
		}
		afresh := 0
		for i, request := range w.requests {
			if i < 2 || !request.Again {
				afresh++
			}
		}
		if afresh > 2 || name == option.JPEG && !w.requests[1].Again {
			t.Errorf("%s: the requests were %v", name, w.requests)
		}
	}
}

func TestPixelsAreDecodedOnceHoweverOftenTheyAreRead(t *testing.T) {
	img, w := watch(t, option.PNG)
	blurred := raster.Blur(img, 2)
	for x := range int32(1000) {
		blurred.GetPixel(x, 7)
	}
	if len(w.requests) != 1 {
		t.Errorf("the file was decoded %d times", len(w.requests))
	}
}

func TestAFewPixelsOfAHugePictureNeedOnlyTheirRows(t *testing.T) {
	img, w := watch(t, option.PNG)
	want := gradient(2000, 400)
	set(t, &limit.Pixels, 1_000_000)
	for y := range int32(400) {
		if y == 2 {
			raster.FillRect(img, 0, 0, 9, 9, 5, 0)
			raster.FillRect(want, 0, 0, 9, 9, 5, 0)
		}
		if got := img.GetPixel(5*y, y); got != want.GetPixel(5*y, y) || y == 1 && img.GetPixel(0, 0) != want.GetPixel(0, 0) || y == 2 && img.GetPixel(0, 0) != 5 {
			t.Fatalf("row %d is wrong", y)
		}
	}
	if len(w.requests) != 5 || w.requests[0].Box.Dy() > 200 {
		t.Errorf("the requests were %v", w.requests)
	}
}

func TestManyLargeFilesAreNotAllKeptOpen(t *testing.T) {
	openFiles := func() int {
		entries, err := os.ReadDir("/proc/self/fd")
		if err != nil {
			t.Skip("this system does not list open files")
		}
		return len(entries)
	}
	set(t, &limit.WholeFile, 0)
	path, before := filepath.Join(t.TempDir(), "a.bmp"), openFiles()
	Save(env, gradient(5, 5), path, 80)
	var held []*raster.Image
	for range 100 + 4*runtime.GOMAXPROCS(0) {
		held = append(held, Load(env, path))
		Load(env, path)
	}
	if more := openFiles() - before; more > 40+4*runtime.GOMAXPROCS(0) {
		t.Errorf("%d files are open", more)
	}
	for _, img := range held {
		img.GetPixel(0, 0)
	}
}

func TestLongLoopsRepeatNoWork(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const rounds, side = 10_000, 4
	set(t, &recipe.SmallPixels, 0)
	var counted atomic.Int64
	count := recipe.Pass{Recolour: func(dst, src []int32) { counted.Add(int64(copy(dst, src))) }}
	for name, step := range map[string]func(img *raster.Image) *raster.Image{
		"a chain":   raster.FlipH,
		"saving":    func(img *raster.Image) *raster.Image { write(img); return img },
		"branching": func(img *raster.Image) *raster.Image { raster.Paste(img, raster.FlipV(img), 0, 0, 50); return img },
	} {
		counted.Store(0)
		img := raster.Create(side, side, 0x123456)
		for range rounds {
			img = step(bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe { return r.Then(count, r.Shape) }))
		}
		if got, times := img.GetPixel(0, 0), counted.Load()/(side*side); got != 0x123456 || times < rounds || times > 2*rounds {
			t.Errorf("%s: got %06x, after %d passes", name, got, times)
		}
	}
}

func hosted(ctx context.Context, script func(*rt.Env), options ...rt.Option) error {
	return rt.Run(ctx, "test", io.Discard, func(env *rt.Env) func() { return func() { script(env) } }, options...)
}

func TestEncodersStopWhenTheRunIsCancelled(t *testing.T) {
	set(t, &stream.StripBytes, 4000)
	set(t, &recipe.SmallPixels, 0)
	for name := range format.Linked {
		if name == option.ICO { // whose pictures are small
			continue
		}
		ctx, cancel := context.WithCancel(t.Context())
		var rows atomic.Int64
		err := hosted(ctx, func(env *rt.Env) {
			late := recipe.Pass{Recolour: func(dst, src []int32) {
				rows.Add(int64(copy(dst, src) / 500))
				for cancel(); fault.Catch(env.Check) == nil; {
					time.Sleep(time.Millisecond) // until the run has heard of it
				}
			}}
			img := raster.Create(500, 16000, 7)
			Output(env, bitmap.Derive(img, func(r *recipe.Recipe) *recipe.Recipe { return r.Then(late, r.Shape) }), string(name), 80)
		})
		if !errors.Is(err, context.Canceled) || rows.Load() > 1000 {
			t.Errorf("%s: got %v after %d rows", name, err, rows.Load())
		}
	}
}

func TestAnImageOutlivesItsRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var img *raster.Image
	check(hosted(ctx, func(env *rt.Env) { img = rt.Hold(env, raster.Create(900, 900, 5)) }, rt.MemoryLimit(1<<20)))
	if cancel(); img.GetPixel(1, 1) != 5 {
		t.Error("the pixel is wrong")
	}
}

func TestTheBudgetCountsWhatIsHeld(t *testing.T) {
	set(t, &stream.StripBytes, 32<<10)
	path := filepath.Join(t.TempDir(), "a.png")
	Save(env, raster.Create(3000, 3000, 9), path, 80)
	within := func(script func(*rt.Env)) error { return hosted(t.Context(), script, rt.MemoryLimit(16<<20)) }
	if err := within(func(env *rt.Env) { Output(env, raster.Thumbnail(rt.Hold(env, Load(env, path)), 99, 99), "png", 80) }); err != nil {
		t.Errorf("a thumbnail: %v", err)
	}
	if err := within(func(env *rt.Env) { raster.Compare(Load(env, path), Load(env, path), 0) }); err != nil {
		t.Errorf("a comparison: %v", err)
	}
	for name, script := range map[string]func(*rt.Env){
		"all the pixels": func(env *rt.Env) { Load(env, path).SetPixel(0, 0, 1) },
		"a large reply":  func(env *rt.Env) { Output(env, Load(env, path), "bmp", 80) },
		"a large URL":    func(env *rt.Env) { DataURL(env, Load(env, path), "bmp", 80) },
	} {
		if err := within(script); err == nil || !strings.Contains(err.Error(), "limit of 16 MiB") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAFileThatChangesIsRefused(t *testing.T) {
	set(t, &limit.WholeFile, 0)
	path := filepath.Join(t.TempDir(), "a.bmp")
	Save(env, gradient(50, 50), path, 80)
	img := Load(env, path)
	check(os.WriteFile(path, file(gradient(50, 60), option.BMP, metadata.Metadata{}), 0o666))
	faulttest.Want(t, `a.bmp": another program changed the file`, func() { img.GetPixel(0, 0) })
}

func TestAFaultHalfWayLeavesTheOldFile(t *testing.T) {
	set(t, &draft.Held, 100)
	set(t, &stream.StripBytes, 1000)
	set(t, &recipe.SmallPixels, 0)
	t.Chdir(t.TempDir())
	check(os.WriteFile("a.jpg", []byte("old"), 0o666))
	data := file(gradient(300, 2000), option.JPEG, metadata.Metadata{})
	faulttest.Want(t, "cannot load standard input", func() { Save(env, load(data[:len(data)*9/10]), "a.jpg", 80) })
	left, _ := os.ReadDir(".")
	if kept, _ := os.ReadFile("a.jpg"); string(kept) != "old" || len(left) != 1 {
		t.Errorf("the folder has %v, and the file %d bytes", left, len(kept))
	}
}
