package batch

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// halfCopy cuts off the last quarter of a file, or leaves zeros there.
func (r *trial) halfCopy(path string, zeros bool) {
	data := r.read(path)
	copied := len(data) * 3 / 4
	if clear(data[copied:]); !zeros {
		data = data[:copied]
	}
	check(os.WriteFile(path, data, 0o666))
}

func (r *trial) writeNoise(path string) {
	img, random := raster.Create(200, 200, 0), rand.New(rand.NewPCG(1, 2))
	for i := range int32(200 * 200) {
		img.SetPixel(i%200, i/200, random.Int32N(1<<24))
	}
	codec.Save(r.env, img, path, 85)
}

func TestCopyingFindsOutAHalfCopiedFile(t *testing.T) {
	for _, extension := range []string{".jpg", ".png", ".gif", ".webp", ".bmp", ".tif"} {
		t.Run(extension, func(t *testing.T) {
			r := newTrial(t)
			for _, stem := range []string{"cut", "whole", "zeros"} {
				r.writeNoise(stem + extension)
			}
			r.halfCopy("cut"+extension, false)
			unreadable := []string{"cut" + extension}
			if extension != ".bmp" { // whose zeros are black pixels
				r.halfCopy("zeros"+extension, true)
				unreadable = append(unreadable, "zeros"+extension)
			}
			r.Open(".")
			r.Each(Parallel, saveTo("out/"))
			for _, name := range unreadable {
				if r.wantNoFile("out/" + name); !strings.Contains(r.log.String(), `cannot load "./`+name) {
					t.Errorf("%s is not named in:\n%s", name, &r.log)
				}
			}
			if !bytes.Equal(r.read("out/whole"+extension), r.read("whole"+extension)) {
				t.Error("the sound file was not copied")
			}
		})
	}
}

func TestOnlyASuspectFileNeedsDecoding(t *testing.T) {
	r := newTrial(t)
	for _, name := range []option.Format{option.JPEG, option.PNG, option.WebP} {
		r.writeNoise("a." + string(name))
		data := r.read("a." + string(name))
		if name == option.JPEG {
			data = slices.Insert(data, 2, append([]byte("\xff\xe5\x10\x02"), make([]byte, 0x1000)...)...)
		}
		if !looksWhole(format.InMemory(data), name) {
			t.Errorf("a sound %s file is suspect", name)
		}
		for size := range 40 {
			if looksWhole(format.InMemory(data[:size]), name) {
				t.Errorf("%d bytes of a %s file look whole", size, name)
			}
		}
		if clear(data[len(data)/2:][:1024]); looksWhole(format.InMemory(data), name) {
			t.Errorf("a %s file with a hole looks whole", name)
		}
	}
}

func TestASoundFileIsCopiedWithoutAWord(t *testing.T) {
	r := newTrial(t, "profile.jpg")
	writeAnimation("frames.gif")
	r.addFutureProfile("profile.jpg")
	// The header of this JPEG file can be read, but nothing says what its two components mean.
	twoComponents := "\xff\xd8\xff\xdb\x00\x43\x00" + strings.Repeat("\x01", 64) +
		"\xff\xc0\x00\x0e\x08\x00\x08\x00\x08\x02\x01\x11\x00\x02\x11\x00" +
		"\xff\xda\x00\x0a\x02\x01\x00\x02\x00\x00\x3f\x00\x28\xa0\xff\xd9"
	check(os.WriteFile("two.jpg", []byte(twoComponents), 0o666))
	for _, name := range []string{"profile.jpg", "two.jpg"} {
		check(os.WriteFile(name, append(r.read(name), "a trailer"...), 0o666))
	}
	r.Open(".")
	r.Each(Parallel, saveTo("out/"))
	r.Finish()
	r.wantLog("3 photos: 3 saved")
}

func TestCroppingFindsOutAHalfCopiedFile(t *testing.T) {
	for _, name := range []string{"a.jpg", "a.png", "a.gif", "a.webp", "a.tif"} {
		for _, zeros := range []bool{false, true} {
			r := newTrial(t)
			r.writeNoise(name)
			r.halfCopy(name, zeros)
			old := r.read(name)
			r.start()
			r.Open(".")
			r.Each(Parallel, func(env *rt.Env, b *Batch) {
				b.Current().Replace(raster.Crop(b.Current().Image(), 0, 0, 8, 8))
				saveTo("")(env, b)
			})
			if !bytes.Equal(r.read(name), old) || !strings.Contains(r.log.String(), `cannot load "./`+name) {
				t.Errorf("%s, zeros %t: got:\n%s", name, zeros, &r.log)
			}
		}
	}
}

func TestResumingRemakesAnUnfinishedFile(t *testing.T) {
	for _, extension := range []string{".jpg", ".png", ".gif", ".webp", ".bmp", ".tif"} {
		r := newTrial(t)
		for _, stem := range []string{"cut", "empty", "whole"} {
			r.writeNoise("in/" + stem + extension)
			r.writeNoise("out/" + stem + extension)
			age("in/" + stem + extension)
		}
		r.halfCopy("out/cut"+extension, false)
		check(os.Truncate("out/empty"+extension, 0))
		r.start()
		r.job.resume = true
		r.Open("in")
		r.Each(Parallel, saveTo("out/"))
		r.Finish()
		r.wantLog("3 photos: 2 saved, 1 up to date")
	}
}
