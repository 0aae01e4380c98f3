// Imaging times a Lanczos resize by github.com/disintegration/imaging, and
// prints the best of three runs. Its input is a file of raw NRGBA pixels.
//
// It is a module of its own so that the peer is not a requirement of the main one.
package main

import (
	"flag"
	"fmt"
	"image"
	"log"
	"os"
	"slices"
	"time"

	"github.com/disintegration/imaging"
)

func main() {
	sourceWidth := flag.Int("from", 1, "the width of the input")
	width := flag.Int("width", 1, "the width of the result")
	height := flag.Int("height", 1, "the height of the result")
	flag.Parse()
	pix, err := os.ReadFile(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	stride := 4 * *sourceWidth
	src := &image.NRGBA{Pix: pix, Stride: stride, Rect: image.Rect(0, 0, *sourceWidth, len(pix)/stride)}
	var times []time.Duration
	for range 3 {
		start := time.Now()
		imaging.Resize(src, *width, *height, imaging.Lanczos)
		times = append(times, time.Since(start))
	}
	fmt.Print(slices.Min(times))
}
