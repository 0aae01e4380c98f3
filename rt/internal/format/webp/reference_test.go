package webp

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/webp"

	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

func limited(v int) int { return min(max(v, 0), 255) }

// fromYCbCr says plainly what colours the samples of a lossy picture stand for.
func fromYCbCr(src *image.YCbCr) pixel.Grid {
	size := src.Rect.Size()
	neighbour := func(i, n int) int { return min(max(i/2+i&1*2-1, 0), (n-1)/2) }
	return paint(size.X, size.Y, func(x, y int) int {
		sixteenths := func(plane []uint8) int {
			near, far, other := plane[y/2*src.CStride:], plane[neighbour(y, size.Y)*src.CStride:], neighbour(x, size.X)
			return 9*int(near[x/2]) + 3*int(near[other]) + 3*int(far[x/2]) + int(far[other]) - 16*128
		}
		u, v, grey := sixteenths(src.Cb), sixteenths(src.Cr), 76309*(int(src.Y[y*src.YStride+x])-16)+1<<15
		return limited((grey+6537*v)>>16)<<16 | limited((grey-1605*u-3330*v)>>16)<<8 | limited((grey+8263*u)>>16)
	})
}

func fromImage(picture image.Image) pixel.Grid {
	switch src := picture.(type) {
	case *image.YCbCr:
		return fromYCbCr(src)
	case *image.NYCbCrA:
		p := fromYCbCr(&src.YCbCr)
		for i := range p.Pix {
			p.Pix[i] |= int32(^src.A[src.AOffset(i%p.Width, i/p.Width)]) << 24
		}
		return p
	}
	return paint(picture.Bounds().Dx(), picture.Bounds().Dy(), func(x, y int) int {
		c := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
		return int(^c.A)<<24 | int(c.R)<<16 | int(c.G)<<8 | int(c.B)
	})
}

// agree holds the kernels and their twins to a picture.
func agree(t *testing.T, name string, data []byte, want pixel.Grid) {
	t.Helper()
	check := func() {
		t.Helper()
		got, err := formattest.Decode(Format, data)
		if err != nil {
			t.Fatalf("%s, with kernels %t: %v", name, simd.AVX2(), err)
		}
		for i, c := range want.Pix {
			if got.Pix[i] != c {
				t.Fatalf("%s, with kernels %t: (%d, %d) is %08x, want %08x", name, simd.AVX2(), i%want.Width, i/want.Width, uint32(got.Pix[i]), uint32(c))
			}
		}
	}
	simd.WithTwins(check)
	check()
}

func agreeWithXImage(t *testing.T, name string, data []byte) {
	t.Helper()
	theirs, err := webp.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatalf("%s: x/image: %v", name, err)
	}
	agree(t, name, data, fromImage(theirs))
}

// pipe runs one of libwebp's commands on a file, and returns the file that it writes.
func pipe(t *testing.T, input []byte, command string, options ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(command); err != nil {
		t.Skip(command, "is not installed")
	}
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, input, 0o666); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(command, append(options, path, "-o", "-")...).Output()
	if err != nil {
		t.Fatal(command, options, err)
	}
	return out
}

func cwebp(t *testing.T, p pixel.Grid, options string) []byte {
	picture := image.NewNRGBA(image.Rect(0, 0, p.Width, p.Height))
	for i, c := range p.Pix {
		copy(picture.Pix[4*i:], []byte{byte(c >> 16), byte(c >> 8), byte(c), ^byte(c >> 24)})
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return pipe(t, file.Bytes(), "cwebp", strings.Fields(options)...)
}

// agreeWithDwebp takes the samples of a lossy picture, since dwebp rounds its colours in another way.
func agreeWithDwebp(t *testing.T, name string, data []byte, lossless bool) {
	t.Helper()
	theirs, err := png.Decode(bytes.NewReader(pipe(t, data, "dwebp")))
	if err != nil {
		t.Fatal(err)
	}
	want := fromImage(theirs)
	if !lossless {
		planes, rest := image.NewYCbCr(theirs.Bounds(), image.YCbCrSubsampleRatio420), pipe(t, data, "dwebp", "-yuv")
		for _, plane := range [][]byte{planes.Y, planes.Cb, planes.Cr} {
			rest = rest[copy(plane, rest):]
		}
		for i, c := range fromYCbCr(planes).Pix {
			want.Pix[i] = want.Pix[i]&pixel.Clear | c
		}
	}
	agree(t, name, data, want)
}

func TestFilesFromCwebp(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for _, options := range []string{
		"-q 5 -f 100 -alpha_filter best", "-q 60 -m 1 -nostrong -alpha_method 0", "-q 100 -sharpness 5 -segments 1 -alpha_q 30",
		"-lossless -z 0", "-lossless -z 7 -exact",
	} {
		for name, p := range samples() {
			data := cwebp(t, p, options)
			agreeWithXImage(t, name+" "+options, data)
			agreeWithDwebp(t, name+" "+options, data, slices.Contains(strings.Fields(options), "-lossless"))
		}
	}
}

func TestOurOwnFiles(t *testing.T) {
	for name, p := range samples() {
		for _, quality := range []int{20, 90, 100} {
			data := encode(t, p, quality, nil)
			agreeWithXImage(t, name, data)
			formattest.CheckDecoder(t, Format, data)
		}
	}
}
