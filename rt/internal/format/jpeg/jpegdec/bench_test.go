package jpegdec

import (
	"image"
	"os"
	"path/filepath"
	"testing"
)

func BenchmarkPhotos(b *testing.B) {
	paths, _ := filepath.Glob(corpus + "/photos-*/*.jpg")
	if len(paths) == 0 {
		b.Skip("the photos are not beside the checkout")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		f, err := Parse(data, nil)
		if err != nil {
			b.Fatal(err)
		}
		for i, size := range []string{"full", "quarter"} {
			b.Run(filepath.Base(path)+"/"+size, func(b *testing.B) {
				for b.Loop() {
					if _, err := f.decode(f.scaleFor(image.Pt(f.Width>>(2*i), f.Height>>(2*i)))); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

const corpus = "../../../../../../shared/images"
