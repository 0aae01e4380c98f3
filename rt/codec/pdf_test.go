package codec

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegenc"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func pdfOf(words string, pages ...*raster.Image) []byte {
	var out format.Buffer
	check(EncodeFrames(&out, pages, option.PDF, 95, words, nil))
	return out.Bytes
}

type pdfObject struct {
	entries string
	stream  []byte
}

// objectsOf follows a file's table, and checks each object's place, length and references.
func objectsOf(t *testing.T, data []byte) (objects []pdfObject) {
	t.Helper()
	var table, count int
	fmt.Sscanf(string(data[bytes.LastIndex(data, []byte("startxref")):]), "startxref\n%d", &table)
	if _, err := fmt.Sscanf(string(data[table:]), "xref\n0 %d", &count); err != nil || !bytes.HasSuffix(data, []byte("%%EOF\n")) {
		t.Fatal("there is no table:", err)
	}
	for i, line := range strings.Split(string(data[table:]), "\n")[3 : 2+count] {
		at, _ := strconv.Atoi(line[:10])
		head := regexp.MustCompile(`^(\d+) 0 obj\n<<((?s).*?)(?:/Length (\d+)>>\nstream\n|>>\nendobj\n)`).FindSubmatch(data[at:])
		if len(line) != 19 || head == nil || string(head[1]) != strconv.Itoa(i+1) {
			t.Fatalf("object %d is not at %q", i+1, line)
		}
		size, _ := strconv.Atoi(string(head[3]))
		rest := data[at+len(head[0]):]
		if size > 0 && !bytes.HasPrefix(rest[size:], []byte("\nendstream\nendobj\n")) {
			t.Fatalf("object %d has the wrong length", i+1)
		}
		for _, r := range regexp.MustCompile(`(\d+) 0 R`).FindAllSubmatch(head[2], -1) {
			if n, _ := strconv.Atoi(string(r[1])); n < 1 || n >= count {
				t.Fatalf("object %d refers to %d", i+1, n)
			}
		}
		objects = append(objects, pdfObject{string(head[2]), rest[:size]})
	}
	return objects
}

// objectWith returns the first object that has all of some entries.
func objectWith(t *testing.T, data []byte, entries ...string) pdfObject {
	t.Helper()
next:
	for _, o := range objectsOf(t, data) {
		for _, entry := range entries {
			if !strings.Contains(o.entries, entry) {
				continue next
			}
		}
		return o
	}
	t.Fatalf("no object has %q", entries)
	return pdfObject{}
}

func withDensity(img *raster.Image, x, y float64) *raster.Image {
	return bitmap.Clone(img, metadata.Metadata{Density: metadata.Density{X: x, Y: y}})
}

// lines is black and white, like a scan.
func lines(width, height int32, ink int32) *raster.Image {
	img := raster.Create(width, height, 0xffffff)
	for y := range height {
		for x := range width {
			if (x+y*y/50)%97 < 9 {
				img.SetPixel(x, y, ink)
			}
		}
	}
	return img
}

func translucent() *raster.Image {
	img := grainy(40, 30)
	for i := range int32(40 * 30) {
		img.SetPixel(i%40, i/40, img.GetPixel(i%40, i/40)|min(i%40*8, 255)<<24)
	}
	return img
}

func TestPageSizes(t *testing.T) {
	img := gradient(30, 20)
	data := pdfOf("", img, withDensity(img, 300, 300), withDensity(img, 144, 36), raster.Create(20000, 10, 0))
	objectWith(t, data, "/Type/Pages/Count 4")
	for _, box := range []string{"30 20", "7.2 4.8", "15 40"} {
		objectWith(t, data, "/MediaBox[0 0 "+box+"]")
	}
	objectWith(t, data, "/MediaBox[0 0 10000 5]", "/UserUnit 2")
	objectWith(t, outputWith(withDensity(img, 144, 36), "pdf", ""), "/MediaBox[0 0 15 40]")
	faulttest.Want(t, "PDF files are not supported", func() { load(data) })
}

func TestAnUnchangedJPEGGoesInAsItIs(t *testing.T) {
	m := turned(6)
	m.Comments, m.Density = []string{"secret"}, metadata.Density{X: 72, Y: 144}
	original := file(grainy(120, 80), option.JPEG, m)
	data := pdfOf("", load(original))
	if !bytes.Equal(objectWith(t, data, "/DCTDecode", "/Width 120/Height 80").stream, original) || !bytes.Contains(data, []byte("0 -120 40 0 0 120 cm")) {
		t.Error("the file is not there, or is not turned")
	}
	for _, data := range [][]byte{pdfOf("", raster.Strip(load(original))), outputWith(load(original), "pdf", "")} {
		if bytes.Contains(data, []byte("secret")) || difference(load(objectWith(t, data, "/DCTDecode").stream), load(original)) != 0 {
			t.Error("a stripped file has its comment, or other pixels")
		}
	}
	if data := pdfOf("max=3KB", load(original), load(original)); len(data) > 3000 || len(original) < 1500 {
		t.Errorf("two copies of %d bytes take %d", len(original), len(data))
	}
}

func TestAJPEGKeepsItsColoursInAPDF(t *testing.T) {
	plain := file(gradient(9, 9), option.JPEG, metadata.Metadata{})
	segment := append([]byte("ICC_PROFILE\x00\x01\x01"), displayP3...)
	wide := load(slices.Concat(plain[:2], jpegenc.AppendSegment(nil, 0xe2, segment), plain[2:]))
	data := pdfOf("", wide, raster.Strip(wide))
	r, _ := zlib.NewReader(bytes.NewReader(objectWith(t, data, "/N 3").stream))
	if profile, err := io.ReadAll(r); err != nil || !bytes.Equal(profile, displayP3) || bytes.Count(data, []byte("[/ICCBased 2 0 R]")) != 2 {
		t.Errorf("the pages do not share the profile (error %v)", err)
	}
	// One block of each of four components, all of whose coefficients are zero.
	inks := []byte("\xff\xd8")
	for _, s := range []string{
		"\xdb\x00" + strings.Repeat("\x01", 64), "\xc0\x08\x00\x08\x00\x08\x04C\x11\x00M\x11\x00Y\x11\x00K\x11\x00",
		"\xc4\x00\x01" + strings.Repeat("\x00", 16), "\xc4\x10\x01" + strings.Repeat("\x00", 16), "\xda\x04C\x00M\x00Y\x00K\x00\x00\x3f\x00",
	} {
		inks = jpegenc.AppendSegment(inks, s[0], []byte(s[1:]))
	}
	objectWith(t, pdfOf("", load(append(inks, "\x00\xff\xd9"...))), "/DeviceCMYK", "/Decode[1 0 1 0 1 0 1 0]")
}

func TestEachPictureGetsTheCodingThatSuitsIt(t *testing.T) {
	objectWith(t, pdfOf("", grainy(60, 40)), "/DeviceRGB", "/DCTDecode")
	objectWith(t, pdfOf("", raster.Grayscale(grainy(300, 220))), "/DeviceGray", "/DCTDecode")
	objectWith(t, pdfOf("lossless", grainy(60, 40)), "/DeviceRGB", "/FlateDecode")
	objectWith(t, pdfOf("", lines(400, 300, 0)), "/BitsPerComponent 1", "/DeviceGray")
	objectWith(t, pdfOf("", lines(400, 300, 0x0000ff)), "/BitsPerComponent 1", "/Indexed/DeviceRGB 1<FFFFFF0000FF>")
	data := pdfOf("", raster.Create(3, 1, raster.Color("#10203040")))
	objectWith(t, data, "/SMask")
	r, _ := zlib.NewReader(bytes.NewReader(objectWith(t, data, "/DeviceGray").stream))
	if row, err := io.ReadAll(r); err != nil || len(row) != 4 || row[1] != 0x40 {
		t.Errorf("the mask is %x (error %v)", row, err)
	}
}

func TestATitleStaysText(t *testing.T) {
	title := metadata.Text{Keyword: "Title", Value: `)>>\é😀`}
	data := pdfOf("", bitmap.Clone(gradient(3, 3), metadata.Metadata{Texts: []metadata.Text{title}}))
	objectWith(t, data, "/Title<FEFF0029003E003E005C00E9D83DDE00>")
	if packet := objectWith(t, data, "/Subtype/XML").stream; !bytes.Contains(packet, []byte("é😀")) {
		t.Errorf("the XMP is %s", packet)
	}
}

func TestPDFsDoNotDependOnTheRun(t *testing.T) {
	pages := func() []byte { return pdfOf("", translucent(), lines(99, 70, 0), grainy(50, 50)) }
	if !bytes.Equal(pages(), pages()) {
		t.Error("two files differ")
	}
}

func TestPopplerShowsThePages(t *testing.T) {
	for _, tool := range []string{"qpdf", "pdftoppm", "pdfinfo"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool, "is not installed")
		}
	}
	t.Chdir(t.TempDir())
	pages := []*raster.Image{translucent(), lines(400, 300, 0), lines(400, 300, 0xff), raster.Grayscale(grainy(33, 21)), raster.Quantize(grainy(33, 21), 9)}
	for orientation := range byte(8) {
		pages = append(pages, load(file(gradient(48, 32), option.JPEG, turned(1+orientation))))
	}
	for _, words := range []string{"", "lossless"} {
		check(os.WriteFile("a.pdf", pdfOf(words, pages...), 0o666))
		for _, command := range []string{"qpdf --check a.pdf", "pdfinfo a.pdf", "pdftoppm -r 288 -png a.pdf page"} {
			var complaints bytes.Buffer
			tool := exec.Command(strings.Fields(command)[0], strings.Fields(command)[1:]...)
			if tool.Stderr = &complaints; tool.Run() != nil || complaints.Len() > 0 {
				t.Fatalf("%s fails: %s", command, &complaints)
			}
		}
		for i, page := range pages {
			// Enlarged so much, a page is drawn without smoothing.
			shown := raster.Resize(Load(env, fmt.Sprintf("page-%02d.png", i+1)), page.Width(), page.Height(), "nearest")
			if off := difference(shown, raster.Flatten(page, 0xffffff)); off > 24 {
				t.Errorf("with %q, page %d is off by %d", words, i+1, off)
			}
		}
	}
}
