// Package formattest helps to test a format by itself.
package formattest

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/ops/resample"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// mostPixels keeps a fuzzer's files small.
const mostPixels = 1 << 27

// A Reading says what to read of a file. Its zero reads all.
type Reading struct {
	Box    image.Rectangle
	Shrink image.Point // the size of the result, for which 1.5 times as many samples are asked
	Again  bool
	Host   job.Host
}

// Decode returns a file's picture as it is stored, without its orientation or profile.
func Decode(f format.Format, data []byte) (pixel.Grid, error) {
	return Reading{}.Of(f, format.InMemory(data))
}

// Of reads a file. An error is the format's own, wrapped, or the host's fault.
func (r Reading) Of(f format.Format, file format.File) (pixel.Grid, error) {
	header, decoder, err := f.Open(file)
	if err != nil {
		return pixel.Grid{}, err
	}
	if header.Width < 1 || header.Height < 1 || int64(header.Width)*int64(header.Height) > mostPixels {
		return pixel.Grid{}, format.Unsupported("a size that tests do not decode")
	}
	return r.from(header, decoder)
}

func (r Reading) from(header format.Header, decoder format.Decoder) (picture pixel.Grid, err error) {
	whole := image.Rect(0, 0, header.Width, header.Height)
	request := format.Request{Size: whole.Max, Again: r.Again}
	if r.Shrink != (image.Point{}) && header.Reduces {
		request.Size = r.Shrink.Mul(3).Div(2)
	}
	err = catch(r.Host, func(j *job.Job) {
		src := resample.Source{Box: whole, Opaque: header.Opaque, Grain: format.Grain, Open: func(part image.Rectangle) pixel.Planes {
			request.Box = part
			planes, err := decoder.Decode(j, request)
			if err != nil {
				fault.Raise("%w", err)
			}
			return planes
		}}
		box, read := cmp.Or(r.Box, whole), pixel.Reader(nil)
		if r.Shrink == (image.Point{}) {
			read = resample.Expand(j, src, box)
		} else {
			src.Box, box = box, image.Rectangle{Max: r.Shrink}
			read = resample.Resize(j, src, r.Shrink, option.Lanczos, box)
		}
		picture = pixel.NewGrid(box.Dx(), box.Dy())
		picture.Opaque = header.Opaque
		stream.Fill(j, picture, read)
	})
	return picture, err
}

// catch lets a panic that is no fault go on, so that a fuzzer sees it.
func catch(host job.Host, work func(*job.Job)) error {
	caught := fault.Catch(func() { job.Run(host, work) })
	if caught == nil {
		return nil
	}
	if errors.Is(caught, fault.ErrInternal) || errors.Is(caught, fault.ErrDivision) || errors.Is(caught, fault.ErrNoImage) {
		panic(caught)
	}
	return caught.Err
}

// Encode returns the file for a picture, which the encoder gets strip by strip.
func Encode(f format.Format, picture pixel.Grid, options format.Options) ([]byte, error) {
	return encode(f, nil, options, func(j *job.Job) *stream.Source { return streamed(j, picture) })
}

func streamed(j *job.Job, picture pixel.Grid) *stream.Source {
	return stream.NewSource(j, picture.Width, picture.Height, func() pixel.Reader {
		rest := picture.Pix
		return func(strip pixel.Grid) { rest = rest[copy(strip.Pix, rest):] }
	})
}

func encode(f format.Format, host job.Host, options format.Options, source func(*job.Job) *stream.Source) ([]byte, error) {
	var file format.Buffer
	var err error
	caught := catch(host, func(j *job.Job) { err = f.Encode(&file, source(j), options) })
	return file.Bytes, cmp.Or(caught, err)
}

// cancelled is a host whose run has ended.
type cancelled struct{}

var errCancelled = errors.New("cancelled")

func (cancelled) Check()            { fault.Raise("%w", errCancelled) }
func (cancelled) Admit(int64)       {}
func (cancelled) Hold(*byte, int64) {}

// eachSetting runs a check with several numbers of cores and sizes of strip. A
// test that calls it cannot be parallel.
func eachSetting(check func()) {
	defer func(cores, strip int) { runtime.GOMAXPROCS(cores); stream.StripBytes = strip }(runtime.GOMAXPROCS(0), stream.StripBytes)
	for _, s := range [][2]int{{1, 1}, {3, 3000}, {4, 1 << 20}} {
		runtime.GOMAXPROCS(s[0])
		stream.StripBytes = s[1]
		check()
	}
}

// CheckDecoder holds a decoder to its contract on a sound file, and returns the picture.
func CheckDecoder(t *testing.T, f format.Format, data []byte) pixel.Grid {
	t.Helper()
	want, err := Decode(f, data)
	if err != nil {
		t.Fatal(err)
	}
	if want.Opaque && slices.ContainsFunc(want.Pix, func(c int32) bool { return c&pixel.Clear != 0 }) {
		t.Error("the header says that the picture is opaque, but it is not")
	}
	header, decoder, err := f.Open(format.OnDisk(bytes.NewReader(data), int64(len(data))))
	if err != nil {
		t.Fatal("on disk:", err)
	}
	small := Reading{Shrink: image.Pt(want.Width/5+1, want.Height/5+1)}
	shrunk, _ := small.Of(f, format.InMemory(data))
	dice := rand.New(rand.NewPCG(1, 2))
	eachSetting(func() {
		for round := range 4 {
			box := image.Rect(0, 0, want.Width, want.Height)
			if round > 0 {
				box.Min = image.Pt(dice.IntN(want.Width), dice.IntN(want.Height))
				box.Max = box.Min.Add(image.Pt(1+dice.IntN(want.Width-box.Min.X), 1+dice.IntN(want.Height-box.Min.Y)))
			}
			got, err := Reading{Box: box, Again: round > 1}.from(header, decoder)
			for y := range box.Dy() {
				if err != nil || !slices.Equal(got.Row(y), want.Row(box.Min.Y + y)[box.Min.X:box.Max.X]) {
					t.Fatalf("row %d of the box %v is not that of the whole picture (error %v)", y, box, err)
				}
			}
		}
		small.Again = !small.Again
		if got, err := small.from(header, decoder); err != nil || !slices.Equal(got.Pix, shrunk.Pix) {
			t.Fatalf("a shrink depends on how the file is read (error %v)", err)
		}
	})
	return want
}

// CheckEncoder holds an encoder to its contract, and returns the file.
func CheckEncoder(t *testing.T, f format.Format, picture pixel.Grid, options format.Options) []byte {
	t.Helper()
	known := func(j *job.Job) *stream.Source {
		s := stream.GridSource(j, picture)
		s.Opaque = !slices.ContainsFunc(picture.Pix, func(c int32) bool { return c&pixel.Clear != 0 })
		s.Grey = !slices.ContainsFunc(picture.Pix, pixel.HasHue)
		return s
	}
	want, err := encode(f, nil, options, known)
	if err != nil {
		t.Fatal(err)
	}
	eachSetting(func() {
		if got, err := Encode(f, picture, options); err != nil || !bytes.Equal(got, want) {
			t.Fatalf("the file depends on how the picture arrives (error %v)", err)
		}
	})
	if _, err := encode(f, cancelled{}, options, known); !errors.Is(err, errCancelled) {
		t.Errorf("a cancelled run gives the error %v", err)
	}
	return want
}
