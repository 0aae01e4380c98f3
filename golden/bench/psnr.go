package main

import (
	"fmt"
	"image"
	_ "image/png"
	"math"
	"os"
)

// psnr returns the peak signal-to-noise ratio of two PNG files, in decibels,
// over their red, green and blue.
func psnr(pathA, pathB string) (float64, error) {
	a, err := readImage(pathA)
	if err != nil {
		return 0, err
	}
	b, err := readImage(pathB)
	if err != nil {
		return 0, err
	}
	size := a.Bounds().Size()
	if size != b.Bounds().Size() {
		return 0, fmt.Errorf("the results differ in size: %v and %v", size, b.Bounds().Size())
	}
	square := func(p, q uint32) float64 { return math.Pow((float64(p)-float64(q))/0xffff, 2) }
	var sum float64
	for y := range size.Y {
		for x := range size.X {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			sum += square(r1, r2) + square(g1, g2) + square(b1, b2)
		}
	}
	return -10 * math.Log10(sum/float64(3*size.X*size.Y)), nil
}

func readImage(path string) (image.Image, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	img, _, err := image.Decode(file)
	return img, err
}
