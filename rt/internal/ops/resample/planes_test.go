package resample

import (
	"image"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/simd/scale"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// newPlanes returns planes in memory, of which the second and third are subsampled.
func newPlanes(model pixel.Model, width, height, spanX, spanY int, sample func(plane, i int) byte) pixel.Planes {
	p := pixel.Planes{Model: model, Box: image.Rect(0, 0, width, height), Unit: spanY, Batch: 1}
	for i := range map[bool]int{false: 3, true: 4}[model >= pixel.CMYK] {
		shape := pixel.Shape{Stride: width + 3, Rows: spanY, Count: 1, Span: 1}
		if i == 1 || i == 2 {
			shape.Rows, shape.Span = 1, spanX
		}
		samples := make([]byte, shape.Stride*shape.Rows*((height+spanY-1)/spanY))
		for at := range samples {
			samples[at] = sample(i, at)
		}
		p.Shapes, p.Memory = append(p.Shapes, shape), append(p.Memory, samples)
	}
	return p
}

// streamed returns planes that have to be read.
func streamed(p pixel.Planes) pixel.Planes {
	rest := slices.Clone(p.Memory)
	p.Memory, p.Read = nil, func(planes [][]byte, units int) error {
		for i, shape := range p.Shapes {
			rest[i] = rest[i][copy(planes[i], rest[i][:units*shape.Rows*shape.Stride]):]
		}
		return nil
	}
	return p
}

func resizePart(p pixel.Planes, inks func([]int32), size image.Point, filter option.Filter, part image.Rectangle) pixel.Grid {
	dst := pixel.NewGrid(part.Dx(), part.Dy())
	job.Run(nil, func(j *job.Job) {
		src := Source{Box: p.Box, Grain: 4, Inks: inks, Open: func(image.Rectangle) pixel.Planes { return p }}
		stream.Fill(j, dst, Resize(j, src, size, filter, part))
	})
	return dst
}

func resizePlanes(p pixel.Planes, inks func([]int32), width, height int, filter option.Filter) pixel.Grid {
	return resizePart(p, inks, image.Pt(width, height), filter, image.Rect(0, 0, width, height))
}

func resize(src pixel.Grid, width, height int, filter option.Filter) pixel.Grid {
	return resizePlanes(src.Planes(), nil, width, height, filter)
}

func TestStripsThreadsAndPartsChangeNothing(t *testing.T) {
	defer func(cores, strip int) { runtime.GOMAXPROCS(cores); stream.StripBytes = strip }(runtime.GOMAXPROCS(0), stream.StripBytes)
	r := rand.New(rand.NewPCG(5, 6))
	side := func() int { return 1 + r.IntN([]int{9, 90, 400}[r.IntN(3)]) }
	for round := range 400 {
		from, size, filter := image.Pt(side(), side()), image.Pt(side(), side()), option.Filter(r.IntN(6))
		planes := newPlanes(pixel.YCbCr, from.X, from.Y, 1+r.IntN(2), 1+r.IntN(2), func(int, int) byte { return byte(r.Uint32()) })
		switch round % 3 {
		case 0:
			size, filter = from, option.Linear
		case 1:
			picture := noise(from.X, from.Y, 0xffffff)
			picture.Pix[r.IntN(len(picture.Pix))] |= 0x55 << 24
			planes = picture.Planes()
		}
		stream.StripBytes = 1 << 30
		runtime.GOMAXPROCS(1)
		want := resizePlanes(planes, nil, size.X, size.Y, filter)

		stream.StripBytes = 1 << r.IntN(16)
		runtime.GOMAXPROCS(4)
		part := image.Rect(r.IntN(size.X), r.IntN(size.Y), size.X, size.Y)
		part.Max = part.Max.Sub(image.Pt(r.IntN(part.Dx()), r.IntN(part.Dy())))
		got := resizePart(streamed(planes), nil, size, filter, part)
		for y := range got.Height {
			if !slices.Equal(got.Row(y), want.Row(part.Min.Y + y)[part.Min.X:part.Max.X]) {
				t.Fatalf("%v to %v with filter %d: row %d of %v differs", from, size, filter, y, part)
			}
		}
	}
}

func TestOneChannelOfGreyGivesTheSamePixels(t *testing.T) {
	defer func(strip int) { stream.StripBytes = strip }(stream.StripBytes)
	r := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		picture := noise(2+r.IntN(400), 2+r.IntN(400), 0xff)
		for i := range picture.Pix {
			picture.Pix[i] *= 0x010101
		}
		size, filter := image.Pt(1+r.IntN(picture.Width/2), 1+r.IntN(picture.Height/2)), option.Filter(r.IntN(6))
		grey := recipe.Stored(picture)
		grey.Grey, grey.Opaque, stream.StripBytes = true, true, 1<<r.IntN(20)
		if got, _ := Plainly(grey, size, filter).Grid(nil, image.Rectangle{Max: size}); !slices.Equal(got.Pix, resize(picture, size.X, size.Y, filter).Pix) {
			t.Fatalf("%d by %d to %v with filter %d differs", picture.Width, picture.Height, size, filter)
		}
	}
}

func TestDoublingEqualsTheGeneralFilter(t *testing.T) {
	for _, width := range []int{1, 2, 33, 64, panelSpan + 1, panelSpan + 70} {
		p := newPlanes(pixel.RGB, width, 1, 2, 1, func(_, i int) byte { return byte(i*i*37 + 255) })
		weigher := newAxis(option.Linear, 0, width, 1, 2, width).weigher()
		for x, got := range resizePlanes(p, nil, width, 1, option.Linear).Pix {
			first, weights := weigher.weigh(x)
			want := scale.One / 2
			for i, w := range weights {
				want += int(w) * int(p.Memory[2][first+i])
			}
			if want /= scale.One; int(got&255) != want {
				t.Fatalf("column %d of %d is %d, want %d", x, width, got&255, want)
			}
		}
	}
}

func TestFractionalPlaneKeepsItsGeometry(t *testing.T) {
	// Three samples for every eight pixels, of a ramp that rises by 3 a pixel.
	ramp := newPlanes(pixel.RGB, 77, 1, 8, 1, func(_, i int) byte { return byte(8*i + 4) })
	ramp.Shapes[1].Count, ramp.Shapes[2].Count = 3, 3
	for _, left := range []int{0, 13} {
		got := pixel.NewGrid(77-left, 1)
		src := Source{Box: image.Rect(left, 0, 77, 1), Grain: 3, Open: func(image.Rectangle) pixel.Planes { return ramp }}
		Resize(nil, src, image.Pt(got.Width, 1), option.Linear, image.Rect(0, 0, got.Width, 1))(got)
		for x := left + 1; x < 76; x++ {
			if off := int(got.Pix[x-left]&255) - 3*x; off != 1 && off != 2 {
				t.Errorf("pixel %d is %d, want %d.5", x, got.Pix[x-left]&255, 3*x+1)
			}
		}
	}
}

func TestInks(t *testing.T) {
	for name, c := range map[string]struct {
		model   pixel.Model
		inks    func([]int32)
		samples [4]byte
		want    int32
	}{
		"paper":       {pixel.CMYK, nil, [4]byte{}, 0xffffff},
		"plain":       {pixel.CMYK, nil, [4]byte{255, 0, 155, 51}, 0x007d6f},
		"inverted":    {pixel.InvertedCMYK, nil, [4]byte{0, 255, 100, 204}, 0x007d6f},
		"YCCK":        {pixel.YCCK, nil, [4]byte{155, 128, 128, 204}, 0x625655},
		"own colours": {pixel.CMYK, func([]int32) {}, [4]byte{1, 2, 3, 4}, 0x04010203},
	} {
		p := newPlanes(c.model, 40, 6, 2, 2, func(plane, _ int) byte { return c.samples[plane] })
		for _, got := range []pixel.Grid{resizePlanes(p, c.inks, 40, 6, option.Linear), resizePlanes(p, c.inks, 7, 2, option.Lanczos)} {
			if last := got.Pix[len(got.Pix)-1]; last != c.want {
				t.Errorf("%s, %d wide: got %06x, want %06x", name, got.Width, last, c.want)
			}
		}
	}
}
