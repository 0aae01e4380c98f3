package codec

import (
	"bytes"
	"compress/zlib"
	"image"
	"image/jpeg"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

var (
	displayP3  = icctest.DisplayP3.Profile(icctest.SRGBCurve)
	linearRGB  = icctest.SRGB.Profile(icctest.Linear)
	linearGrey = icctest.Profile(2, "GRAY", "XYZ ", icctest.Tags{"kTRC": icctest.Linear})
	// Every mix of these inks has a lightness of 50, which is as pale as black may be.
	blackInks = icctest.Profile(2, "CMYK", "Lab ", icctest.Tags{"A2B0": icctest.Typed("mft2",
		"\x04\x03\x02\x00"+icctest.Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)+icctest.Shorts(2, 2)+
			strings.Repeat(icctest.Shorts(0, 0xffff), 4)+
			strings.Repeat(icctest.Shorts(0x7f80, 0x8000, 0x8000), 16)+
			strings.Repeat(icctest.Shorts(0, 0xffff), 3))})
)

// withProfile adds a profile to a PNG file, or in two parts to a JPEG file.
func withProfile(data, profile []byte) []byte {
	if bytes.HasPrefix(data, []byte(pngSignature)) {
		body := bytes.NewBufferString("name\x00\x00")
		packer := zlib.NewWriter(body)
		_, _ = packer.Write(profile)
		check(packer.Close())
		const afterHeader = 33
		return slices.Concat(data[:afterHeader], appendChunk(nil, "iCCP", body.Bytes()), data[afterHeader:])
	}
	var segments string
	for i, part := range [][]byte{profile[:100], profile[100:]} {
		segments += icctest.Shorts(0xffe2, 16+len(part)) + "ICC_PROFILE\x00" + icctest.Shorts((i+1)<<8|2) + string(part)
	}
	return slices.Concat(data[:2], []byte(segments), data[2:])
}

func TestLoadConvertsToSRGB(t *testing.T) {
	flat := func(format option.Format, colour int32) []byte {
		return file(raster.Create(32, 16, colour), format, metadata.Metadata{})
	}
	const pngGrey, pngRGB, pngGreyAlpha = 0, 2, 4
	stored := func(colourType byte, pixel ...byte) []byte {
		var rows bytes.Buffer
		packer := zlib.NewWriter(&rows)
		_, _ = packer.Write(append([]byte{0}, pixel...))
		check(packer.Close())
		head := appendChunk([]byte(pngSignature), "IHDR", []byte{0, 0, 0, 1, 0, 0, 0, 1, 8, colourType, 0, 0, 0})
		return appendChunk(appendChunk(head, "IDAT", rows.Bytes()), "IEND", nil)
	}
	var greyJPEG bytes.Buffer
	check(jpeg.Encode(&greyJPEG, &image.Gray{Pix: bytes.Repeat([]byte{0x80}, 512), Stride: 32, Rect: image.Rect(0, 0, 32, 16)}, nil))
	for name, c := range map[string]struct {
		file, profile []byte
		want          int32
	}{
		"P3 in a JPEG":           {flat(option.JPEG, 0xc06040), displayP3, 0xce5936},
		"P3 in a PNG":            {flat(option.PNG, 0x40c06040), displayP3, 0x40ce5936},
		"a grey JPEG":            {greyJPEG.Bytes(), linearGrey, 0xbcbcbc},
		"a grey PNG":             {stored(pngGrey, 0x80), linearGrey, 0xbcbcbc},
		"RGB for grey":           {greyJPEG.Bytes(), linearRGB, 0xbcbcbc},
		"RGB for a grey PNG":     {stored(pngGrey, 0x80), linearRGB, 0xbcbcbc},
		"RGB for grey and alpha": {stored(pngGreyAlpha, 0x80, 0xbf), linearRGB, 0x40bcbcbc},
		"RGB for greys in RGB":   {stored(pngRGB, 0x80, 0x80, 0x80), linearRGB, 0xbcbcbc},
		"grey for colours":       {flat(option.PNG, 0xc06040), linearGrey, 0xc06040},
		"CMYK for colours":       {flat(option.JPEG, 0xc06040), blackInks, 0xc06040},
		"cut short":              {flat(option.PNG, 0xc06040), displayP3[:250], 0xc06040},
	} {
		img := load(withProfile(c.file, c.profile))
		saved, err := Encode(raster.Copy(img), option.PNG, 85)
		check(err)
		for step, got := range map[string]*raster.Image{
			"whole": img, "shrunk": raster.Thumbnail(img, 4, 4), "saved": load(saved),
		} {
			if difference(got, raster.Create(got.Width(), got.Height(), c.want)) > 2 {
				t.Errorf("%s, %s: got %06x, want %06x", name, step, got.GetPixel(0, 0), c.want)
			}
		}
	}
}

func TestInksTakeOnlyACMYKProfile(t *testing.T) {
	for want, profile := range map[int32][]byte{0: blackInks, 0xffffff: displayP3} {
		s := &source{Header: format.Header{Width: 1, Height: 1, Profile: profile}, decoder: blankPaper{}}
		check(s.takeProfile())
		if got := s.picture().Take(nil).Pix[0]; got != want {
			t.Errorf("got %06x, want %06x", got, want)
		}
	}
}

// blankPaper decodes to one pixel with no ink.
type blankPaper struct{ format.Decoder }

func (blankPaper) Decode(_ *job.Job, request format.Request) (pixel.Planes, error) {
	shapes := slices.Repeat([]pixel.Shape{{Stride: 1, Rows: 1, Count: 1, Span: 1}}, 4)
	return pixel.Planes{Model: pixel.CMYK, Shapes: shapes, Box: request.Box, Unit: 1, Batch: 1, Read: func([][]byte, int) error { return nil }}, nil
}

func TestUnsupportedProfileWarns(t *testing.T) {
	future := bytes.Clone(displayP3)
	future[8] = 5
	for want, profile := range map[string][]byte{
		"": displayP3,
		"the colours of standard input may be wrong: its colour profile is not supported (it is of ICC version 5)\n": future,
	} {
		var warnings strings.Builder
		env := rt.NewEnv(bytes.NewReader(withProfile(file(gradient(4, 4), option.PNG, metadata.Metadata{}), profile)), nil)
		env.WarnTo(&warnings)
		Load(env, "-")
		if got := warnings.String(); !strings.HasSuffix(got, want) || want == "" && got != "" {
			t.Errorf("got the warning %q, want %q", got, want)
		}
	}
}
