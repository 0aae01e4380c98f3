package codec

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/icc/icctest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func deepPNG(level byte) []byte {
	var file bytes.Buffer
	deep := image.NewGray16(image.Rect(0, 0, 4, 4))
	deep.Pix[0] = level
	check(png.Encode(&file, deep))
	return file.Bytes()
}

// invertFile is one run that saves a file inverted. It returns the warnings.
func invertFile(from, to string, quality int32) string {
	var warnings strings.Builder
	env := rt.NewEnv(nil, nil)
	env.WarnTo(&warnings)
	Save(env, raster.Invert(Load(env, from)), to, quality)
	return warnings.String()
}

// wantOriginals checks the content of all the originals in the current folder, in order.
func wantOriginals(t *testing.T, want ...[]byte) {
	t.Helper()
	names, _ := filepath.Glob("*_original*")
	var got [][]byte
	for _, name := range names {
		data, err := os.ReadFile(name)
		check(err)
		got = append(got, data)
	}
	if !slices.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("the originals are %q, and not the %d that were wanted", names, len(want))
	}
}

func TestWhatCannotBeCarriedIsKept(t *testing.T) {
	photo := file(gradient(16, 16), option.JPEG, metadata.Metadata{})
	lossless, err := Encode(gradient(16, 16), option.WebP, 100)
	check(err)
	profiled := func(p icctest.Primaries) []byte { return withProfile(photo, p.Profile(icctest.SRGBCurve)) }
	for _, test := range []struct {
		name    string
		content []byte
		quality int32
		lacks   string
	}{
		{"a.jpg", photo, 85, ""},
		{"a.jpg", profiled(icctest.SRGB), 85, ""},
		{"a.jpg", profiled(icctest.DisplayP3), 85, "wider gamut"},
		{"a.jpg", slices.Concat(photo, photo), 85, "other pictures"},
		{"a.jpg", append(slices.Clone(photo), "\x00\x00\x00\x18ftypmp42\x00\x00\x00\x00isommp42\x00\x00\x00\x08mdat"...), 85, "video"},
		{"a.jpg", deepPNG(1), 85, "depth of more than 8 bits and its lossless coding"},
		{"a.png", deepPNG(1), 85, "depth of more than 8 bits"},
		{"a.png", file(gradient(9, 9), option.PNG, metadata.Metadata{}), 85, ""},
		{"a.gif", gifWithFrames(2), 85, "other frames or pages"},
		{"a.webp", lossless, 99, "lossless coding"},
		{"a.webp", lossless, 100, ""},
	} {
		t.Run(test.lacks, func(t *testing.T) {
			t.Chdir(t.TempDir())
			check(os.WriteFile(test.name, test.content, 0o666))
			invertFile(test.name, "elsewhere/"+test.name, test.quality)
			wantOriginals(t)
			warnings := invertFile(test.name, "elsewhere/../"+test.name, test.quality)
			if now, _ := os.ReadFile(test.name); bytes.Equal(now, test.content) {
				t.Error("the file has not been replaced")
			}
			if test.lacks == "" {
				wantOriginals(t)
			} else if wantOriginals(t, test.content); !strings.Contains(warnings, `_original", since the new file lacks its `+test.lacks+"\n") {
				t.Errorf("the warnings are %q", warnings)
			}
		})
	}
}

func TestAnOriginalIsNeverReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, level := range []byte{1, 2, 1, 3} {
		check(os.WriteFile("a.png", deepPNG(level), 0o666))
		invertFile("a.png", "a.png", 85)
	}
	wantOriginals(t, deepPNG(1), deepPNG(2), deepPNG(3))
}

func TestAFileThatWasNotLoadedIsSimplyReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.png", "b.png"} {
		check(os.WriteFile(name, deepPNG(1), 0o666))
	}
	invertFile("a.png", "b.png", 85)
	wantOriginals(t)
}

func TestConvertingAgainKeepsNoMore(t *testing.T) {
	t.Chdir(t.TempDir())
	unrelated := file(gradient(9, 9), option.JPEG, metadata.Metadata{})
	check(os.WriteFile("a.jpg", unrelated, 0o666))
	check(os.WriteFile("a.png", deepPNG(1), 0o666))
	invertFile("a.png", "a.jpg", 85)
	invertFile("a.png", "a.jpg", 85)
	wantOriginals(t, unrelated)
}

func TestTheSettingForOriginals(t *testing.T) {
	t.Chdir(t.TempDir())
	check(os.WriteFile("a.png", deepPNG(1), 0o666))
	t.Setenv(keepVariable, "yes")
	faulttest.Want(t, `IMAGEN_KEEP_ORIGINALS must be 0, 1 or all, not "yes"`, func() { invertFile("a.png", "a.png", 85) })
	t.Setenv(keepVariable, "0")
	invertFile("a.png", "a.png", 85)
	wantOriginals(t)
	t.Setenv(keepVariable, "all")
	plain, err := os.ReadFile("a.png")
	check(err)
	invertFile("a.png", "a.png", 85)
	invertFile("a.png", "a.png", 85)
	wantOriginals(t, plain)
}

func TestSavingToStandardOutput(t *testing.T) {
	var out bytes.Buffer
	img := gradient(9, 9)
	if Save(rt.NewEnv(nil, &out), img, "-", 85); knownFormat(out.Bytes()) != option.PNG || difference(load(out.Bytes()), img) != 0 {
		t.Errorf("got %q", out.Bytes())
	}
}
