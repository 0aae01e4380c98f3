package codec

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// savedWithEveryTag returns a file in each format that holds tags, and what they should be.
func savedWithEveryTag(t *testing.T) (paths []string, want map[string]string) {
	img, want := raster.WithDpi(gradient(40, 30), 300), map[string]string{"XResolution": "300"}
	for _, tag := range option.Tags() {
		value := `<é & "猫">, ` + string(tag)
		if tag == "Rating" {
			value = "5"
		} else if strings.Contains(string(tag), "Date") {
			value = "2024:02:29 23:59:00"
		}
		img, want[string(tag)] = raster.WithTag(img, strings.ToUpper(string(tag)), value), value
	}
	want["UserComment"] = want["Comment"]
	delete(want, "Comment") // which WebP and TIFF lack
	for _, name := range []string{"a.jpg", "a.png", "a.webp", "a.tif"} {
		paths = append(paths, filepath.Join(t.TempDir(), name))
		Save(env, img, paths[len(paths)-1], 85)
	}
	return paths, want
}

func TestTagsComeBackFromEveryFormat(t *testing.T) {
	paths, want := savedWithEveryTag(t)
	for _, path := range paths {
		img := Load(env, path)
		for name, value := range want {
			if got := Tag(env, img, name); got != value || raster.Dpi(img) != 300 {
				t.Errorf("%s: %s is %q, at %d dpi", filepath.Base(path), name, got, raster.Dpi(img))
			}
		}
	}
}

func TestExiftoolReadsTheTags(t *testing.T) {
	if _, err := exec.LookPath("exiftool"); err != nil || testing.Short() {
		t.Skip("this needs exiftool, and does not run with -short")
	}
	paths, want := savedWithEveryTag(t)
	args := []string{"-json", "-sep", ", ", "-validate", "-warning"}
	for name := range want {
		args = append(args, "-"+name)
	}
	out, _ := exec.Command("exiftool", append(args, paths...)...).Output()
	var files []map[string]any
	if err := json.Unmarshal(out, &files); err != nil || len(files) != len(paths) {
		t.Fatalf("exiftool prints %s", out)
	}
	want["Validate"] = "OK"
	for _, got := range files {
		for name, value := range want {
			if fmt.Sprint(got[name]) != value {
				t.Errorf("%s: %s is %v (warning: %v)", got["SourceFile"], name, got[name], got["Warning"])
			}
		}
	}
}

func TestOnlyAnUnknownTagGivesAWarning(t *testing.T) {
	var log strings.Builder
	env := rt.NewEnv(nil, nil)
	env.WarnTo(&log)
	for _, name := range []string{"Model", "XMP:Modle", "Modle"} {
		Tag(env, gradient(2, 2), name)
	}
	if got := log.String(); !strings.HasPrefix(got, `warning: "Modle" is not a known tag`) || strings.Count(got, "\n") != 1 {
		t.Errorf("got %q", got)
	}
}

func TestWrongLabelsFault(t *testing.T) {
	img := gradient(2, 2)
	faulttest.Want(t, `cannot set the tag "ISO"`, func() { raster.WithTag(img, "ISO", "100") })
	faulttest.Want(t, "a rating must be", func() { raster.WithTag(img, "Rating", "good") })
	faulttest.Want(t, "at most 1048576 bytes", func() { raster.WithTag(img, "Title", strings.Repeat("a", 1<<20+1)) })
	faulttest.Want(t, `cannot strip "exif"`, func() { raster.StripPart(img, "exif") })
	faulttest.Want(t, "from 2 to 65535", func() { raster.WithDpi(img, -300) })
}

func TestDataURLHoldsTheBareFile(t *testing.T) {
	img, path := gradient(9, 7), filepath.Join(t.TempDir(), "a.jpg")
	Save(env, img, path, 60)
	want, err := os.ReadFile(path)
	check(err)
	digits, ok := strings.CutPrefix(DataURL(env, raster.WithTag(img, "Artist", "Ann"), "jpg", 60), "data:image/jpeg;base64,")
	if got, err := base64.StdEncoding.DecodeString(digits); !ok || err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %q", digits)
	}
}
