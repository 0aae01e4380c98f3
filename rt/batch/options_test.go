package batch

import (
	"bytes"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/codec"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestOptionsDecideWhetherAFileIsCopied(t *testing.T) {
	r := newTrial(t)
	img := raster.Create(40, 30, 0)
	for i := range int32(40 * 30) {
		img.SetPixel(i%40, i/40, i*i&0xffffff)
	}
	codec.Save(r.env, img, "a.jpg", 100)
	r.Open("a.jpg")
	for path, words := range map[string]string{"same.jpg": "max=1MB, effort=9", "exact.jpg": "lossless", "scans.jpg": "progressive", "small.jpg": "max=1KB", "tiny.jpg": "max=0.01KB"} {
		r.SaveWith(r.Current(), path, AnyQuality, words)
	}
	if original := r.read("a.jpg"); !bytes.Equal(r.read("same.jpg"), original) || !bytes.Equal(r.read("exact.jpg"), original) || len(original) <= 1000 {
		t.Error("a file that suits the options is not copied")
	}
	if !bytes.Contains(r.read("scans.jpg"), []byte("\xff\xc2\x00")) || len(r.read("small.jpg")) > 1000 {
		t.Error("a file that does not suit the options is copied")
	}
	if r.wantNoFile("tiny.jpg"); !strings.Contains(r.log.String(), "does not fit in 10 bytes") {
		t.Errorf("the log is %q", &r.log)
	}
	faulttest.Want(t, `wrong option "fast"`, func() { r.SaveWith(r.Current(), "", AnyQuality, "fast") })
}

func TestIconsAndDocumentsAreWrittenButNotGathered(t *testing.T) {
	r := newTrial(t, "in/a.jpg", "in/b.ico", "in/c.pdf")
	if r.Open("in"); len(r.job.photos) != 1 || r.log.Len() > 0 {
		t.Fatalf("%d photos were opened, with the log %q", len(r.job.photos), &r.log)
	}
	for _, name := range []string{"pdf", "ico"} {
		r.Current().SetFormat(name)
		r.Save(r.Current(), "out/", AnyQuality)
	}
	if r.wantColour("out/a.ico", r.Current().Image().GetPixel(0, 0)); !bytes.Contains(r.read("out/a.pdf"), r.read("in/a.jpg")) {
		t.Error("the document does not hold the photo's file")
	}
}
