package codec

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/raster"
)

const corpus = "../../../shared/images"

// refusals are the only kinds of file that may be refused, and then by name.
var refusals = regexp.MustCompile(`the (JPEG .*not supported \(.*(arithmetic|12-bit|DNL)|TIFF .*not supported \(.*(Lab|old-style JPEG))`)

// TestCorpus compares public test files with what Pillow and libvips agree on.
func TestCorpus(t *testing.T) {
	if testing.Short() {
		t.Skip("the corpus is large")
	}
	table, err := os.ReadFile(filepath.Join(corpus, "expected.tsv"))
	if err != nil {
		t.Skipf("the test images are not beside the checkout: %v", err)
	}
	for line := range strings.Lines(string(table)) {
		row := strings.Split(strings.TrimSpace(line), "\t")
		if row[1] == "width" || row[1] == "-" {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			var img *raster.Image
			if caught := fault.Catch(func() { img = Load(env, filepath.Join(corpus, row[0])); bitmap.Read(img) }); caught != nil {
				if refusals.MatchString(caught.Error()) {
					t.Skip(caught)
				}
				t.Fatal(caught)
			}
			if got, want := fmt.Sprint(img.Width(), img.Height()), row[1]+" "+row[2]; got != want {
				t.Fatalf("the size is %s, want %s", got, want)
			}
			for cell, want := range strings.Fields(row[3]) {
				if want == "-" {
					continue
				}
				got := cellMean(bitmap.Read(img), cell%4, cell/4)
				if difference(raster.Create(1, 1, got), raster.Create(1, 1, raster.Color("#"+want))) > 6 {
					t.Fatalf("cell %d is %06x, want %s", cell, got, want)
				}
			}
		})
	}
}

// cellMean returns the mean colour, over white, of one cell of a 4 by 4 grid.
func cellMean(p pixel.Grid, column, row int) int32 {
	span := func(i, n int) (from, to int) { return i * n / 4, max((i+1)*n/4, i*n/4+1) }
	left, right := span(column, p.Width)
	top, bottom := span(row, p.Height)
	var ink [3]int64
	for y := top; y < bottom; y++ {
		for _, c := range p.Row(y)[left:right] {
			for i := range ink {
				ink[i] += int64(^c >> (8 * i) & 255 * raster.Alpha(c))
			}
		}
	}
	full := 255 * int64(right-left) * int64(bottom-top)
	mean := func(i int) int32 { return 255 - int32((ink[i]+full/2)/full) }
	return raster.RGB(mean(2), mean(1), mean(0))
}
