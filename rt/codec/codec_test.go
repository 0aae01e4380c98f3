package codec

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

var env = rt.NewEnv(nil, nil)

func load(data []byte) *raster.Image { return Load(rt.NewEnv(bytes.NewReader(data), nil), "-") }

// file encodes an image with exactly the given metadata.
func file(img *raster.Image, name option.Format, m metadata.Metadata) []byte {
	var out format.Buffer
	check(encoder(nil, img, name, format.Options{Quality: 95, Metadata: m})(&out))
	return out.Bytes
}

const pngSignature = "\x89PNG\r\n\x1a\n"

func appendChunk(png []byte, kind string, body []byte) []byte {
	checked := append([]byte(kind), body...)
	png = append(binary.BigEndian.AppendUint32(png, uint32(len(body))), checked...)
	return binary.BigEndian.AppendUint32(png, crc32.ChecksumIEEE(checked))
}

func gradient(width, height int32) *raster.Image {
	img := raster.Create(width, height, 0)
	for i := range width * height {
		img.SetPixel(i%width, i/width, raster.RGB(i%width*255/width, i/width*255/height, 90))
	}
	return img
}

func turned(orientation byte) metadata.Metadata {
	return metadata.Metadata{EXIF: []byte("MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" +
		string(orientation) + "\x00\x00\x00\x00\x00\x00")}
}

// difference returns the largest difference in any channel.
func difference(a, b *raster.Image) (worst int32) {
	if a.Width() != b.Width() || a.Height() != b.Height() {
		return 255
	}
	theirs := bitmap.Read(b).Pix
	for i, ours := range bitmap.Read(a).Pix {
		for shift := 0; shift < 32; shift += 8 {
			d := ours>>shift&255 - theirs[i]>>shift&255
			worst = max(worst, d, -d)
		}
	}
	return worst
}

func TestPNGLosesNothing(t *testing.T) {
	img := gradient(37, 21)
	for _, colour := range []int32{0x010203, raster.Color("#fa810701"), raster.Color("#12345600")} {
		img.SetPixel(3, 4, colour)
		if d := difference(img, load(file(img, option.PNG, metadata.Metadata{}))); d != 0 {
			t.Errorf("with %#x, a channel is off by %d", colour, d)
		}
	}
}

func TestJPEGIsFlattenedOnWhite(t *testing.T) {
	for colour, want := range map[string]int32{"transparent": 0xffffff, "#0000ff80": 0x7f7fff, "teal": 0x008080} {
		got := load(file(raster.Create(9, 9, raster.Color(colour)), option.JPEG, metadata.Metadata{}))
		if difference(got, raster.Create(9, 9, want)) > 2 {
			t.Errorf("%s became %#06x, want %#06x", colour, got.GetPixel(4, 4), want)
		}
	}
}

func TestOrientations(t *testing.T) {
	stored := bitmap.Of(pixel.Grid{Width: 3, Height: 2, Pix: []int32{1, 2, 3, 4, 5, 6}})
	for orientation, want := range [][]int32{
		{1, 2, 3, 4, 5, 6}, {1, 2, 3, 4, 5, 6}, {3, 2, 1, 6, 5, 4}, {6, 5, 4, 3, 2, 1}, {4, 5, 6, 1, 2, 3},
		{1, 4, 2, 5, 3, 6}, {4, 1, 5, 2, 6, 3}, {6, 3, 5, 2, 4, 1}, {3, 6, 2, 5, 1, 4}, {1, 2, 3, 4, 5, 6},
	} {
		m := turned(byte(orientation))
		if got := bitmap.Read(load(file(stored, option.PNG, m))).Pix; !slices.Equal(got, want) {
			t.Errorf("orientation %d gives %v, want %v", orientation, got, want)
		}

		photo := load(file(gradient(151, 97), option.JPEG, m))
		direct, full := raster.Thumbnail(photo, 40, 40), bitmap.Of(bitmap.Read(photo))
		if d := difference(direct, raster.Thumbnail(full, 40, 40)); d > 2 {
			t.Errorf("orientation %d: shrinking before turning is off by %d", orientation, d)
		}
		if difference(direct, raster.Thumbnail(photo, 40, 40)) != 0 {
			t.Errorf("orientation %d: reading the pixels changed the thumbnail", orientation)
		}
	}
}

func TestLazyImagesAreIndependentAndSafe(t *testing.T) {
	original := gradient(64, 8)
	img := load(file(original, option.PNG, metadata.Metadata{}))
	twin := raster.Copy(img)
	var group sync.WaitGroup
	for y := range img.Height() {
		group.Go(func() {
			for x := range img.Width() {
				img.SetPixel(x, y, img.GetPixel(x, y)&255)
			}
		})
	}
	group.Wait()
	if difference(raster.Thumbnail(img, 8, 8), raster.Create(8, 1, 90)) != 0 {
		t.Error("the thumbnail does not show the writes")
	}
	if difference(twin, original) != 0 {
		t.Error("the writes reached a copy")
	}
}

func TestMetadata(t *testing.T) {
	m := turned(6)
	for _, format := range []option.Format{option.JPEG, option.PNG, option.WebP} {
		img := raster.Thumbnail(load(file(gradient(40, 20), format, m)), 10, 10)
		path := filepath.Join(t.TempDir(), "new", "a."+string(format))
		expect := func(step string, got *raster.Image, wantEXIF []byte) {
			m := bitmap.MetadataOf(got)
			if !bytes.Equal(m.EXIF, wantEXIF) || got.Width() != 5 {
				t.Errorf("%s, %s: width %d, EXIF %q", format, step, got.Width(), m.EXIF)
			}
		}
		Save(env, img, path, 85)
		expect("Save", Load(env, path), turned(1).Refreshed(5, 10).EXIF)
		Save(env, raster.Strip(img), path, 85)
		expect("Strip", Load(env, path), nil)
		var out bytes.Buffer
		Output(rt.NewEnv(nil, &out), img, string(format), 85)
		expect("Output", load(out.Bytes()), nil)
	}
}

func TestDamagedMetadataBlocksNothing(t *testing.T) {
	img := gradient(20, 10)
	badChecksum := file(img, option.PNG, turned(6))
	badChecksum[bytes.Index(badChecksum, []byte("IHDR"))+33]++
	junk := metadata.Metadata{EXIF: []byte("MM\x00*\xff\xff\xff\xff")}
	withJunk := func(format option.Format) []byte {
		return withProfile(file(img, format, junk), bytes.Repeat([]byte("junk"), 50))
	}
	for i, data := range [][]byte{badChecksum, withJunk(option.PNG), withJunk(option.JPEG)} {
		got := load(data)
		if difference(got, img) > 30 || bitmap.MetadataOf(got).Refreshed(1, 1).EXIF != nil {
			t.Errorf("case %d has the wrong picture or keeps damaged EXIF", i)
		}
	}
}

func TestTruncatedFilesAreNamed(t *testing.T) {
	// A file can do without so many of its last bytes, which hold few pixels or none.
	for format, spare := range map[option.Format]int{option.JPEG: 40, option.PNG: 30} {
		data := file(gradient(20, 10), format, turned(1))
		for n := len(pngSignature); n < len(data)-spare; n++ {
			read := func() { load(data[:n]).GetPixel(0, 0) }
			faulttest.Want(t, "cannot load standard input: the "+string(format)+" file", read)
			faulttest.Want(t, "truncated", read)
		}
		if img := load(data[:len(data)-20]); img.Width() != 20 {
			t.Errorf("%s: the header alone gives the width %d", format, img.Width())
		}
	}
}

func TestAJPEGCutBeforeItsEndMarkerIsNamed(t *testing.T) {
	data := file(gradient(200, 100), option.JPEG, turned(1))
	cut := append(data[:len(data)*3/4], "\xff\xd9"...)
	faulttest.Want(t, "cannot load standard input: the JPEG file", func() { load(cut).GetPixel(0, 0) })
	faulttest.Want(t, "cannot load standard input: the JPEG file", func() { raster.Thumbnail(load(cut), 20, 20).GetPixel(0, 0) })
}

func TestFaults(t *testing.T) {
	t.Chdir(t.TempDir())
	check(os.WriteFile("notes.png", []byte("not a picture"), 0o666))
	img := gradient(4, 4)
	size := binary.BigEndian.AppendUint64(nil, 2_000_000_000<<32|1_000_000_000)
	huge := appendChunk([]byte(pngSignature), "IHDR", append(size, 8, 2, 0, 0, 0))
	for text, f := range map[string]func(){
		`"notes.png": it is not an image`:   func() { Load(env, "notes.png") },
		`cannot read "absent.png"`:          func() { Load(env, "absent.png") },
		"standard input: it is empty":       func() { load(nil) },
		"by 1000000000 pixels is past":      func() { load(huge) },
		"from 1 to 100, not 0":              func() { Save(env, img, "a.jpg", 0) },
		"from 1 to 100, not 101":            func() { Output(env, img, "png", 101) },
		`unknown image format ".xcf"`:       func() { Save(env, img, "a.xcf", 85) },
		`unknown image format "xcf"`:        func() { Output(env, img, "xcf", 85) },
		"of a JPEG file can be at most 655": func() { Save(env, raster.Create(70_000, 1, 0), "a.jpg", 85) },
		fault.ErrNoImage.Error():            func() { Save(env, nil, "a.png", 85) },
	} {
		faulttest.Want(t, text, f)
	}
	if left, _ := filepath.Glob("*"); len(left) != 1 {
		t.Errorf("the faults left files behind: %v", left)
	}
}

func FuzzLoad(f *testing.F) {
	m := turned(6)
	f.Add(file(gradient(9, 5), option.JPEG, m))
	f.Add(file(gradient(9, 5), option.PNG, m))
	f.Add(file(gradient(9, 5), option.WebP, m))
	f.Add(file(gradient(9, 5), option.GIF, m))
	f.Add(gifWithFrames(2))
	f.Add(withProfile(file(gradient(9, 5), option.JPEG, m), displayP3))
	f.Fuzz(loadsOrIsNamed)
}

// loadsOrIsNamed checks that a file gives its pixels, or a fault that names it.
func loadsOrIsNamed(t *testing.T, data []byte) {
	t.Setenv("IMAGEN_MAX_PIXELS", "100000")
	caught := fault.Catch(func() {
		img := load(data)
		raster.Thumbnail(img, 3, 3).GetPixel(0, 0)
		img.GetPixel(img.Width()-1, img.Height()-1)
	})
	if caught != nil && !strings.HasPrefix(caught.Error(), "cannot load standard input") {
		t.Error(caught)
	}
}
