package golden

import (
	"image"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
)

// What each example is run with, and what it must then make.
var exampleRuns = map[string]struct {
	args    string
	picture string // the file that it writes, or "-"
	size    image.Point
	prints  string // part of its output
}{
	"thumbnail.imagen":   {args: "input=photo.jpg size=100", picture: "thumbnail.jpg", size: image.Pt(100, 75)},
	"sunset.imagen":      {picture: "sunset.png", size: image.Pt(900, 600), prints: "wrote sunset.png"},
	"placeholder.imagen": {picture: "-", size: image.Pt(640, 360)},
	"card.imagen":        {picture: "card.png", size: image.Pt(1200, 630)},
	"badge.imagen":       {args: "size=20", picture: "badge.png", size: image.Pt(160, 34)},
	"watermark.imagen":   {args: "input=photo.jpg", picture: "watermarked.jpg", size: image.Pt(400, 300)},
	"contact.imagen":     {args: "files=photo.jpg,photo.jpg,photo.jpg columns=2", picture: "contact.jpg", size: image.Pt(690, 594)},
	"chart.imagen":       {args: "data=a:1,b:0", picture: "chart.png", size: image.Pt(1070, 530)},
	"invert.iml":         {picture: "negative.png", size: image.Pt(400, 300)},
	"sepia.iml":          {picture: "sepia.png", size: image.Pt(400, 300)},
	"convolve.iml":       {args: "centre=9 side=-1 corner=-1", picture: "convolved.png", size: image.Pt(400, 300)},
	"mandelbrot.iml":     {args: "columns=320 rows=200", picture: "mandelbrot.png", size: image.Pt(320, 200)},
	"portrait.eza":       {args: "columns=40 granularity=4", prints: "@"},
	"skyline.eza":        {prints: "## ## ##"},
	"dither.iml":         {args: "levels=4", picture: "dithered.png", size: image.Pt(400, 300)},
	"squares.sigl":       {picture: "squares.png", size: image.Pt(800, 800)},
	"fan.sigl":           {args: "step=10 --output fan.png", picture: "fan.png", size: image.Pt(800, 800)},
	"tree.sigl":          {args: "depth=6 --size 300x200", picture: "tree.png", size: image.Pt(300, 200)},
	"snowflake.sigl":     {args: "depth=2", picture: "snowflake.png", size: image.Pt(800, 800)},
	"webcopies.foto":     {args: "size=100 photo.jpg", picture: "web/photo.jpg", size: image.Pt(100, 75)},
	"watermark.foto":     {args: "photo.jpg", picture: "signed/photo.jpg", size: image.Pt(400, 300)},
	"convert.foto":       {args: "photo.jpg", picture: "converted/photo.png", size: image.Pt(400, 300)},
	"rename.foto":        {args: "photo.jpg", picture: "numbered/photo-001.jpg", size: image.Pt(400, 300), prints: "photo.jpg -> photo-001.jpg"},
	"spirograph.sigl":    {args: "wheel=36", picture: "spirograph.png", size: image.Pt(800, 800)},
}

func TestExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	paths, err := filepath.Glob("../examples/*.*")
	must(t, err)
	programs := map[string]codegen.Source{}
	for _, path := range paths {
		programs[filepath.Base(path)] = generate(t, compileFile(t, path), codegen.Options{Lines: true}).Source
	}
	if len(programs) != len(exampleRuns) {
		t.Errorf("there are %d examples, and %d are run", len(programs), len(exampleRuns))
	}
	built := buildAll(t, programs)
	for name, want := range exampleRuns {
		t.Run(name, func(t *testing.T) {
			dir := workFolder(t)
			r := built.run(t, name, dir, "", strings.Fields(want.args)...)
			if r.status != 0 || !strings.Contains(r.stdout, want.prints) {
				t.Fatalf("got %+v, want success and %q", r, want.prints)
			}
			pictures := picturesMade(t, dir, r)
			if picture := pictures[want.picture]; want.picture != "" && (picture == nil || picture.Bounds().Size() != want.size) {
				t.Fatalf("it made no %s of the size %v", want.picture, want.size)
			}
			checkPicture(t, pictures)
		})
	}
}
