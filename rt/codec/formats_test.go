package codec

import (
	"bytes"
	"compress/lzw"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/palette"
	"github.com/imagen2go/imagen2go/rt/option"
)

func TestForeignFormatsAreNamed(t *testing.T) {
	for start, want := range map[string]string{
		"\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1heic": "HEIC files are not supported",
		"\x00\x00\x00\x18ftypmif1\x00\x00\x00\x00mif1avif": "AVIF files are not supported",
		"\ufeff<?xml version=\"1.0\"?>\n<!-- -->\n<svg/>":  "SVG files are not supported",
		"%PDF-1.7":                 "PDF files are not supported",
		"\xff\x0a":                 "JPEG XL files are not supported",
		"8BPS\x00\x01":             "PSD files are not supported",
		"<html><svg/></html>":      "not an image in a recognised format",
		"\xff\xff\xff\xffftypisom": "not an image in a recognised format",
	} {
		faulttest.Want(t, want, func() { load([]byte(start)) })
	}
}

func TestAnimationsWarnOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	var warnings strings.Builder
	env := rt.NewEnv(nil, nil)
	env.WarnTo(&warnings)
	for name, frames := range map[string]int{"still.gif": 1, "moving.gif": 3} {
		check(env.WriteFile(name, func(w io.Writer) error { _, err := w.Write(gifWithFrames(frames)); return err }))
		Load(env, name)
		Load(env, name)
	}
	if got := warnings.String(); strings.Count(got, "\n") != 1 || !strings.Contains(got, `"moving.gif" has several frames`) {
		t.Errorf("got %q", got)
	}
}

func TestWebPIsTurnedByEXIFAtItsEnd(t *testing.T) {
	data := file(gradient(40, 20), option.WebP, turned(6))
	// An unknown chunk puts the EXIF beyond what Inspect reads first.
	data = slices.Insert(data, 30, append([]byte("JUNK\x00\x00\x01\x00"), make([]byte, 1<<16)...)...)
	data[4], data[6] = data[4]+8, data[6]+1
	head, err := Inspect(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if want := (Header{option.WebP, 20, 40, 24}); err != nil || head != want || load(data).Width() != 20 {
		t.Errorf("got %v and %v, want %v", head, err, want)
	}
}

func TestTruncatedWebPAndGIF(t *testing.T) {
	// Of a GIF file, the last 60 bytes have so few pixels that they can be done without.
	for format, spare := range map[option.Format]int{option.WebP: 5, option.GIF: 60} {
		data := file(gradient(20, 10), format, turned(1))
		for n := 12; n < len(data)-spare; n++ {
			faulttest.Want(t, "the "+string(format)+" file is truncated", func() { load(data[:n]).GetPixel(0, 0) })
		}
	}
}

// handmadeGIF has a screen of 2 by 1 pixels, in which 0 is red and 1 is blue.
func handmadeGIF(before, box string, indices []byte, after string) []byte {
	var codes bytes.Buffer
	w := lzw.NewWriter(&codes, lzw.LSB, 2)
	w.Write(indices)
	w.Close()
	screen := "GIF89a\x02\x00\x01\x00\x80\x00\x00\xff\x00\x00\x00\x00\xff"
	return slices.Concat([]byte(screen+before+","+box+"\x02"), []byte{byte(codes.Len())}, codes.Bytes(), []byte(after))
}

func TestUntidyGIFs(t *testing.T) {
	const red, blue, clear = 0xff0000, 0xff, palette.Clear
	const whole, end = "\x00\x00\x00\x00\x02\x00\x01\x00\x00", "\x00;"
	for name, c := range map[string]struct {
		data []byte
		want []int32
	}{
		"no trailer":       {handmadeGIF("", whole, []byte{0, 1}, ""), []int32{red, blue}},
		"stray bytes":      {handmadeGIF("\x00\x00", whole, []byte{0, 1}, end), []int32{red, blue}},
		"surplus pixels":   {handmadeGIF("", whole, []byte{1, 0, 1, 1}, end), []int32{blue, red}},
		"past the palette": {handmadeGIF("", whole, []byte{3, 1}, end), []int32{0, blue}},
		"transparent":      {handmadeGIF("!\xf9\x04\x01\x00\x00\x03\x00", whole, []byte{3, 1}, end), []int32{clear, blue}},
		"sticking out":     {handmadeGIF("", "\x01\x00\x00\x00\x02\x00\x01\x00\x00", []byte{0, 1}, end), []int32{clear, red, blue}},
		"interlaced": {handmadeGIF("", "\x00\x00\x00\x00\x02\x00\x03\x00\x40", []byte{0, 0, 0, 1, 1, 1}, end),
			[]int32{red, red, blue, blue, red, blue}},
	} {
		if got := bitmap.Read(load(c.data)).Pix; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %x, want %x", name, got, c.want)
		}
	}
}

func TestAGIFKeepsACommentAfterItsFrame(t *testing.T) {
	img := load(handmadeGIF("", "\x00\x00\x00\x00\x02\x00\x01\x00\x00", []byte{0, 1}, "\x00!\xfe\x04late\x00;"))
	if got := bitmap.MetadataOf(img).Comments; !slices.Equal(got, []string{"late"}) {
		t.Errorf("got %q", got)
	}
}
