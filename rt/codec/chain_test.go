package codec

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/draft"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/qr"
	"github.com/imagen2go/imagen2go/rt/raster"
	"github.com/imagen2go/imagen2go/rt/text"
)

// A chain is one run of a random script. Its seed decides every step.
type chain struct {
	random *rand.Rand
	plain  bool // each result is made at once, as a whole bitmap that knows nothing of its past
	shrink bool // a file that can be decoded at a reduced size may be resized
	files  []string
	images []*raster.Image
	seen   []int32 // what the script has read
	steps  []string
}

func (c *chain) between(low, high int32) int32 { return low + c.random.Int32N(high-low+1) }

func pick[T any](c *chain, from ...T) T { return from[c.random.IntN(len(from))] }

func (c *chain) colour() int32 {
	return pick(c, c.between(0, 0xffffff), int32(c.random.Uint32()), c.between(0, 255)*0x010101)
}

// image favours the newest, so that chains grow long.
func (c *chain) image() *raster.Image {
	i := max(c.random.IntN(len(c.images)), pick(c, 0, len(c.images)-1, len(c.images)-1))
	c.steps = append(c.steps, fmt.Sprint("of ", i))
	return c.images[i]
}

func (c *chain) add(img *raster.Image) {
	if c.plain {
		pixels := bitmap.Read(img)
		img = bitmap.Of(pixel.Grid{Width: pixels.Width, Height: pixels.Height, Pix: slices.Clone(pixels.Pix)})
		bitmap.Open(img, true)
	}
	c.images = append(c.images, img)
}

func (c *chain) side() int32 { return pick(c, c.between(1, 9), c.between(10, 150)) }

// box returns a rectangle that overlaps img.
func (c *chain) box(img *raster.Image) (x, y, width, height int32) {
	x, y = c.between(-5, img.Width()-1), c.between(-5, img.Height()-1)
	return x, y, 5 + c.side(), 5 + c.side()
}

type routine = func(*chain, *raster.Image) *raster.Image

func unary(f func(*raster.Image) *raster.Image) routine {
	return func(_ *chain, img *raster.Image) *raster.Image { return f(img) }
}

func withNumber(f func(*raster.Image, int32) *raster.Image, low, high int32) routine {
	return func(c *chain, img *raster.Image) *raster.Image { return f(img, c.between(low, high)) }
}

func withSigma(f func(*raster.Image, float64) *raster.Image) routine {
	return func(c *chain, img *raster.Image) *raster.Image { return f(img, pick(c, 0.4, 1, 2.5, 5, 9, 40)) }
}

func resizing(f routine) routine {
	return func(c *chain, img *raster.Image) *raster.Image {
		if !c.shrink {
			return raster.Resize(img, c.side(), c.side(), "nearest")
		}
		return f(c, img)
	}
}

func drawing(f func(c *chain, img *raster.Image, x, y, width, height int32)) routine {
	return func(c *chain, img *raster.Image) *raster.Image {
		x, y, width, height := c.box(img)
		f(c, img, x, y, width, height)
		return nil
	}
}

// A routine that returns nil has changed or read its image.
var routines = map[string]routine{
	"Copy": unary(raster.Copy), "Invert": unary(raster.Invert), "Grayscale": unary(raster.Grayscale),
	"FlipH": unary(raster.FlipH), "FlipV": unary(raster.FlipV), "Trim": unary(raster.Trim),
	"Brightness": withNumber(raster.Brightness, 60, 160), "Contrast": withNumber(raster.Contrast, 60, 160),
	"Saturation": withNumber(raster.Saturation, 0, 200), "Gamma": withNumber(raster.Gamma, 50, 200),
	"Threshold": withNumber(raster.Threshold, 60, 200), "Flatten": withNumber(raster.Flatten, 0, 0xffffff),
	"RoundCorners": withNumber(raster.RoundCorners, 0, 40), "Quantize": withNumber(raster.Quantize, 2, 40),
	"Blur": withSigma(raster.Blur), "Sharpen": withSigma(raster.Sharpen),
	"Rotate": func(c *chain, img *raster.Image) *raster.Image {
		return raster.Rotate(img, pick(c, 90, 180, 270, 7, -130.0), c.colour())
	},
	"Pad": func(c *chain, img *raster.Image) *raster.Image {
		return raster.Pad(img, c.side(), c.side(), c.colour())
	},
	"Crop": func(c *chain, img *raster.Image) *raster.Image {
		x, y, width, height := c.box(img)
		return raster.Crop(img, x, y, width+1, height+1)
	},
	"Resize": resizing(func(c *chain, img *raster.Image) *raster.Image {
		return raster.Resize(img, c.side(), c.side(), pick(c, "lanczos", "cubic", "linear", "box", "nearest"))
	}),
	"Thumbnail": resizing(func(c *chain, img *raster.Image) *raster.Image { return raster.Thumbnail(img, c.side(), c.side()) }),
	"Cover":     resizing(func(c *chain, img *raster.Image) *raster.Image { return raster.Cover(img, c.side(), c.side()) }),
	"CoverToward": resizing(func(c *chain, img *raster.Image) *raster.Image {
		return raster.CoverToward(img, c.side(), c.side(), pick(c, "smart", "smart", "northeast"))
	}),
	"TrimWithin": withNumber(raster.TrimWithin, 0, 90), "RemoveBackground": withNumber(raster.RemoveBackground, 0, 90),
	"Mask":        func(c *chain, img *raster.Image) *raster.Image { return raster.Mask(img, c.image()) },
	"Transparent": func(c *chain, img *raster.Image) *raster.Image { return raster.Transparent(img, c.colour(), 120) },
	"QRCode":      func(c *chain, _ *raster.Image) *raster.Image { return qr.Code("chain", 30+c.side()) },
	"Create":      func(c *chain, _ *raster.Image) *raster.Image { return raster.Create(c.side(), c.side(), c.colour()) },
	"Load":        func(c *chain, _ *raster.Image) *raster.Image { return Load(env, pick(c, c.files...)) },
	"AutoLevel":   unary(raster.AutoLevel),
	"Difference": func(c *chain, img *raster.Image) *raster.Image {
		return raster.Difference(img, c.image(), c.between(0, 40))
	},
	"measuring": func(c *chain, img *raster.Image) *raster.Image {
		c.seen = append(append(c.seen, raster.Compare(img, c.image(), 9), raster.Dominant(img)), []rune(raster.BlurHash(img))...)
		return nil
	},

	"FillRect": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) { raster.FillRect(img, x, y, w, h, c.colour(), h/4) }),
	"DrawRect": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) { raster.DrawRect(img, x, y, w, h, c.colour(), 2) }),
	"DrawLine": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) { raster.DrawLine(img, x, y, w, h, c.colour(), 3) }),
	"FillPie": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.FillPie(img, x, y, w, h, 10, 250, c.colour())
	}),
	"DrawEllipse": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.DrawEllipse(img, x, y, w, h, c.colour(), 2)
	}),
	"FillGradient": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.FillGradient(img, x, y, w, h, c.colour(), c.colour(), c.between(0, 359))
	}),
	"DrawText": drawing(func(c *chain, img *raster.Image, x, y, _, h int32) {
		text.Draw(env, img, "Ag\nj", x, y, h, c.colour(), "")
	}),
	"Paste": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.Paste(img, c.image(), x-w/2, y-h/2, pick[int32](c, 100, 40))
	}),
	"PasteBlended": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.PasteBlended(img, c.image(), x-w/2, y-h/2, pick[int32](c, 100, 40), pick(c, "multiply", "soft-light", "hue"))
	}),
	"FillGradientDithered": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		raster.FillGradientDithered(img, x, y, w, h, c.colour(), c.colour(), c.between(0, 359), 1)
	}),
	"OutlineText": drawing(func(c *chain, img *raster.Image, x, y, w, h int32) {
		text.Outline(env, img, "Ag\nj", x, y, h, c.colour(), w/16, "")
	}),
	"SetPixel": drawing(func(c *chain, img *raster.Image, x, y, _, _ int32) { img.SetPixel(max(x, 0), max(y, 0), c.colour()) }),
	"GetPixel": drawing(func(c *chain, img *raster.Image, x, y, _, _ int32) {
		c.seen = append(c.seen, img.GetPixel(max(x, 0), max(y, 0)))
	}),
	"Save": drawing(func(c *chain, img *raster.Image, _, _, _, _ int32) {
		Save(env, raster.Strip(img), pick(c, c.files...), 90)
	}),
}

// speckled returns a picture with smooth parts and edges.
func (c *chain) speckled() *raster.Image {
	img := gradient(c.between(40, 200), c.between(40, 200))
	for range 300 {
		img.SetPixel(c.between(0, img.Width()-1), c.between(0, img.Height()-1), c.colour())
	}
	return raster.Flatten(img, 0)
}

// run returns all that the script could observe: its images, and its files.
func (c *chain) run(dir string, formats []option.Format) []string {
	for _, name := range formats {
		c.files = append(c.files, filepath.Join(dir, "a."+string(name)))
		check(os.WriteFile(c.files[len(c.files)-1], file(c.speckled(), name, turned(byte(c.between(0, 8)))), 0o666))
	}
	first := Load(env, pick(c, c.files...))
	if c.between(0, 2) == 0 && !c.plain { // as a frame is
		bitmap.Use(first, nil, func(_ *job.Job, r *recipe.Recipe) { r.Fleeting(new(recipe.Cache)) })
	}
	c.add(first)
	names := slices.Sorted(maps.Keys(routines))
	for range c.between(2, 14) {
		name := pick(c, names...)
		c.steps = append(c.steps, name)
		if result := routines[name](c, c.image()); result != nil {
			c.add(result)
		}
	}
	observed := []string{fmt.Sprint(c.seen)}
	for _, i := range slices.Concat([]int{len(c.images) - 1}, c.random.Perm(len(c.images))) {
		observed = append(observed, string(file(c.images[i], option.BMP, turned(0))))
	}
	for _, img := range c.images {
		observed = append(observed, string(pixel.Bytes(bitmap.Read(img).Pix)))
	}
	for _, path := range c.files {
		data, err := os.ReadFile(path)
		check(err)
		observed = append(observed, string(data))
	}
	return observed
}

func set[T any](t *testing.T, variable *T, value T) {
	old := *variable
	t.Cleanup(func() { *variable = old })
	*variable = value
}

// shake chooses all that must make no difference to the pixels.
func shake(t *testing.T, c *chain) {
	set(t, &stream.StripBytes, pick(c, 1, 700, 5000, 1<<19))
	set(t, &recipe.SmallPixels, pick(c, 0, 0, 0, 2000, 1<<20))
	set(t, &limit.WholeFile, pick[int64](c, 0, 1<<20))
	set(t, &draft.Held, pick(c, 0, 500, 1<<20))
	cores := runtime.GOMAXPROCS(pick(c, 1, 2, 5))
	t.Cleanup(func() { runtime.GOMAXPROCS(cores) })
}

func compareChains(t *testing.T, rounds uint64, plain, shrink bool, formats ...option.Format) {
	if testing.Short() {
		rounds /= 5
	}
	dir := t.TempDir()
	for seed := range rounds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			reference := &chain{random: rand.New(rand.NewPCG(seed, 1)), plain: plain, shrink: shrink}
			want := reference.run(dir, formats)
			shake(t, &chain{random: rand.New(rand.NewPCG(seed, 2))})
			got := (&chain{random: rand.New(rand.NewPCG(seed, 1)), shrink: shrink}).run(dir, formats)
			for i := range want {
				if got[i] != want[i] {
					t.Fatalf("observation %d differs after: %s", i, strings.Join(reference.steps, " "))
				}
			}
		})
	}
}

func TestChainsEqualWholeBitmaps(t *testing.T) {
	compareChains(t, 400, true, true, option.PNG, option.TIFF, option.BMP)
}

func TestChainsOnLossyFilesEqualWholeBitmaps(t *testing.T) {
	compareChains(t, 150, true, false, option.JPEG, option.WebP)
}

func TestReducedDecodingDependsOnlyOnTheScript(t *testing.T) {
	compareChains(t, 150, false, true, option.JPEG, option.WebP)
}
