package golden

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/draw"
	_ "golang.org/x/image/webp"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/frontend"
	"github.com/imagen2go/imagen2go/frontend/format"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// A recipe is a script's name and text, then its arguments and what it prints.
var recipe = regexp.MustCompile("(?s)```\\w+ (\\S+)\n(.*?)```\n\n```console\n\\$ imagen2go run \\S+([^\n]*)\n(.*?)```")

// What each recipe makes, as describeFile says it. The pictures are compared with miniatures too.
var cookbookResults = map[string]string{
	"resize":       "small.jpg 400x267",
	"crop":         "banner.jpg 600x200; detail.jpg 200x200",
	"subject":      "square.jpg 200x200",
	"trim":         "framed.png 200x200",
	"adjust":       "grey.jpg 600x900; soft.jpg 900x600",
	"avatar":       "avatar.png 128x128",
	"convert":      "photo.webp 900x600",
	"compress":     "web.jpg 900x600 progressive",
	"fit":          "upload.jpg 900x600",
	"srcset":       "web/photo-160.webp 160x107; web/photo-320.webp 320x213; web/photo-640.webp 640x427",
	"favicon":      "favicon.ico 16 32 48",
	"icons":        "icons/icon-192.png 192x192; icons/icon-48.png 48x48; icons/icon-96.png 96x96",
	"pdf":          "scans.pdf [0 0 216 144] [0 0 216 144] [0 0 216 144]",
	"batch":        "small/1.jpg 300x200 dated placed; small/10.jpg 300x200; small/2.jpg 300x200 dated",
	"tree":         "web/1.webp 450x300 dated placed; web/10.webp 450x300; web/2.webp 450x300 dated; web/day 2/3.webp 450x300",
	"dated":        "dated/2024-07/1.jpg 450x300 dated placed; dated/2024-08/2.jpg 450x300 dated",
	"strip":        "bare.jpg 450x300; nowhere.jpg 450x300 dated",
	"dpi":          "print.jpg 900x600",
	"watermark":    "marked.jpg 900x600",
	"card":         "card.png 1200x630",
	"outline":      "meme.jpg 900x600",
	"montage":      "strip.jpg 600x150",
	"cutout":       "cutout.png 600x240",
	"blend":        "faded.png 900x600; tinted.jpg 900x600",
	"shadow":       "shadow.png 302x302",
	"qr":           "code.png 300x300",
	"shrink":       "small.gif 64x64 [8 8 8 8]",
	"slides":       "slides.gif 240x160 [50 50 50] placed",
	"compare":      "diff.png 600x240",
	"levels":       "bright.jpg 900x600",
	"placeholder":  "photo.css div { background: url(data:image/webp;base64,UklGR; photo.hash LEGs.hs:03wy=Mj[s:a#03WV~TSN",
	"sprites":      `sheet.json {"coin": [0, 0, 32, 32], "heart": [32, 0, 32, 32]}; sheet.png 64x32`,
	"certificates": "certificates/01.png 842x595; certificates/02.png 842x595",
}

func TestCookbook(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	page, err := os.ReadFile("../docs/cookbook.md")
	must(t, err)
	recipes := recipe.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r", ""), -1)
	if len(recipes) != len(cookbookResults) {
		t.Errorf("there are %d recipes, and %d are checked", len(recipes), len(cookbookResults))
	}
	programs := map[string]codegen.Source{"inputs": generate(t, compileFile(t, "testdata/cookbook.imagen"), codegen.Options{}).Source}
	for _, r := range recipes {
		programs[r[1]] = compileRecipe(t, r[1], r[2])
	}
	built, inputs := buildAll(t, programs), t.TempDir()
	photo, err := os.ReadFile("../docs/gallery/sunset.jpg")
	must(t, err)
	writeFile(t, filepath.Join(inputs, "photo.jpg"), photo)
	if r := built.run(t, "inputs", inputs, ""); r.status != 0 {
		t.Fatal(r.stderr)
	}
	for _, r := range recipes {
		name, _, _ := strings.Cut(r[1], ".")
		t.Run("cookbook-"+name, func(t *testing.T) {
			dir := t.TempDir()
			must(t, os.CopyFS(dir, os.DirFS(inputs)))
			got := built.run(t, r[1], dir, "", strings.Fields(r[3])...)
			if got.stdout != r[4] || (got.status != 0) != (name == "compare") || strings.Contains(got.stderr, "warning") {
				t.Errorf("status %d, and it printed:\n%s%s", got.status, got.stdout, got.stderr)
			}
			checkNewFiles(t, dir, inputs, cookbookResults[name])
		})
	}
}

func compileRecipe(t *testing.T, name, script string) codegen.Source {
	lang, err := frontend.Pick(name, "")
	must(t, err)
	if edits, err := format.Edits(lang, source.NewFile(name, []byte(script))); err != nil || len(edits) > 0 {
		t.Errorf("%s is not formatted: %v", name, err)
	}
	path := filepath.Join(t.TempDir(), name)
	writeFile(t, path, []byte(script))
	return generate(t, compileFile(t, path), codegen.Options{Lines: true}).Source
}

func checkNewFiles(t *testing.T, dir, inputs, want string) {
	var got []string
	var pictures []image.Image
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, absent := os.Stat(filepath.Join(inputs, name)); err != nil || entry.IsDir() || absent == nil {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		picture, _, _ := image.Decode(bytes.NewReader(data))
		if got = append(got, name+" "+describeFile(name, data, picture)); picture != nil {
			pictures = append(pictures, picture)
		}
		if name == "upload.jpg" && len(data) > 15_000 {
			t.Errorf("%s has %d bytes", name, len(data))
		}
		return err
	}))
	if got := strings.Join(got, "; "); got != want {
		t.Errorf("it made %s\nwant    %s", got, want)
	}
	if pictures != nil {
		checkPicture(t, map[string]image.Image{"the result": sideBySide(pictures)})
	}
}

// describeFile gives what matters of a file, read without the runtime's help.
func describeFile(name string, data []byte, picture image.Image) string {
	var facts []string
	note := func(format string, args ...any) { facts = append(facts, fmt.Sprintf(format, args...)) }
	switch {
	case picture != nil:
		note("%dx%d", picture.Bounds().Dx(), picture.Bounds().Dy())
	case strings.HasSuffix(name, ".ico"):
		for i := range int(binary.LittleEndian.Uint16(data[4:])) {
			note("%d", data[6+16*i])
		}
	case strings.HasSuffix(name, ".pdf"):
		for _, box := range regexp.MustCompile(`/MediaBox ?(\[.*?\])`).FindAllSubmatch(data, -1) {
			note("%s", box[1])
		}
		return strings.Join(facts, " ")
	default:
		note("%.50s", bytes.TrimSpace(data))
	}
	if animation, err := gif.DecodeAll(bytes.NewReader(data)); err == nil {
		note("%v", animation.Delay)
	}
	for _, mark := range [][2]string{{"2024:0", "dated"}, {"Lisbon", "placed"}, {"\xff\xc2\x00\x11", "progressive"}} {
		if bytes.Contains(data, []byte(mark[0])) {
			note("%s", mark[1])
		}
	}
	return strings.Join(facts, " ")
}

// sideBySide puts pictures in square cells, on grey so that transparency shows.
func sideBySide(pictures []image.Image) image.Image {
	const cell = 192
	sheet := image.NewRGBA(image.Rect(0, 0, cell*len(pictures), cell))
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.Gray{160}), image.Point{}, draw.Src)
	for i, picture := range pictures {
		draw.BiLinear.Scale(sheet, image.Rect(cell*i, 0, cell*(i+1), cell), picture, picture.Bounds(), draw.Over, nil)
	}
	return sheet
}
