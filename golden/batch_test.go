package golden

import (
	"bytes"
	"fmt"
	"image"
	"image/color/palette"
	"image/gif"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/codegen"
)

var batchScripts = map[string]string{
	"shrink":  "param size 100\nforeach {\nthumbnail size size\nprint name\nsave foto\n}\n",
	"invert":  "foreach {\ninvert\nsave foto\n}\n",
	"collect": "foreach {\nset format \"jpg\"\nsave foto \"out/\"\n}\n",
	"copy":    "param out \"\"\nforeach {\nsave foto out + \"/\"\n}\n",
	"pair":    "foreach {\nblur 2\nsave foto \"out/\"\nsave foto \"out/\" + stem + \".png\"\n}\n",
	"strip":   "foreach {\nstrip\nsave foto\n}\n",
	"twice":   "foreach {\ninvert\n}\nforeach {\nsave foto\n}\n",
	"own":     "param resume \"no\"\nprint resume\n",
	"endless": "print 1\nwhile 1 < 2 {\n}\n",
	"list":    "open \"photo.jpg\"\nforeach {\nprint name\n}\n",
}

// A batchTrial is a folder to run the scripts in.
type batchTrial struct {
	*testing.T
	suite *suite
	dir   string
	photo []byte // a JPEG file
}

func TestBatches(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	t.Parallel()
	programs := map[string]codegen.Source{}
	for name, script := range batchScripts {
		path := filepath.Join(t.TempDir(), name+".foto")
		writeFile(t, path, []byte(script))
		programs[name] = generate(t, compileFile(t, path), codegen.Options{}).Source
	}
	s := buildAll(t, programs)
	s.env = []string{"GOMAXPROCS=4"}
	for name, test := range map[string]func(batchTrial){
		"kill":        batchTrial.kill,
		"shards":      batchTrial.shards,
		"order":       batchTrial.order,
		"unreadable":  batchTrial.unreadable,
		"attributes":  batchTrial.attributes,
		"refusals":    batchTrial.refusals,
		"commandLine": batchTrial.commandLine,

		"interrupt":             batchTrial.interrupt,
		"interruptOutsideALoop": batchTrial.interruptOutsideALoop,
		"gnuParallel":           batchTrial.gnuParallel,
		"unchangedPixels":       batchTrial.unchangedPixels,
		"spilledMetadata":       batchTrial.spilledMetadata,
	} {
		t.Run(name, func(t *testing.T) {
			b := batchTrial{T: t, suite: s, dir: workFolder(t)}
			b.photo = b.read("photo.jpg")
			test(b)
		})
	}
}

func (b batchTrial) path(name string) string        { return filepath.Join(b.dir, name) }
func (b batchTrial) write(name string, data []byte) { writeFile(b.T, b.path(name), data) }

func (b batchTrial) read(name string) []byte {
	data, err := os.ReadFile(b.path(name))
	must(b.T, err)
	return data
}

// fill puts n copies of the photo in the folder "in", and returns their names.
func (b batchTrial) fill(n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprintf("IMG é %03d.JPG", i))
		b.write("in/"+names[i], b.photo)
	}
	return names
}

func (b batchTrial) run(script string, args ...string) result {
	return b.suite.run(b.T, script, b.dir, "", args...)
}

func (b batchTrial) want(got result, status int, stdout string, stderr ...string) {
	b.Helper()
	if got.status != status || got.stdout != stdout || slices.ContainsFunc(stderr, func(s string) bool { return !strings.Contains(got.stderr, s) }) {
		b.Errorf("got %+v, want status %d, output %q and messages with %q", got, status, stdout, stderr)
	}
}

func (b batchTrial) kill() {
	b.want(b.run("invert", "photo.jpg"), 0, "")
	inverted := b.read("photo.jpg")
	for _, after := range []int{0, 7, 20} {
		names := b.fill(400)
		cmd := b.command("invert", "in")
		must(b.T, cmd.Start())
		for start := time.Now(); bytes.Equal(b.read("in/"+names[after]), b.photo) && time.Since(start) < time.Minute; {
			time.Sleep(time.Millisecond)
		}
		must(b.T, cmd.Process.Kill())
		_ = cmd.Wait() // it reports the kill

		entries, err := os.ReadDir(b.path("in"))
		must(b.T, err)
		var before, done int
		for _, entry := range entries {
			switch data := b.read("in/" + entry.Name()); {
			case !slices.Contains(names, entry.Name()):
				// On Linux a temporary file has a name only between two system calls, when it is whole.
				if runtime.GOOS == "linux" && !bytes.Equal(data, inverted) {
					b.Errorf("the partial file %s is left behind", entry.Name())
				}
			case bytes.Equal(data, b.photo):
				before++
			case bytes.Equal(data, inverted):
				done++
			}
		}
		if before == 0 || done <= after || before+done != len(names) {
			b.Errorf("of %d files, %d are old and %d are new", len(names), before, done)
		}
	}
}

func (b batchTrial) shards() {
	want := b.fill(40)
	var got []string
	for _, shard := range []string{"1/3", "2/3", "3/3"} {
		out := b.run("list", "--shard", shard, "in").stdout
		b.want(b.run("list", b.path("in"), "--shard="+shard), 0, out)
		share, hasLogo := strings.CutSuffix(out, "\nphoto.jpg\n")
		if !hasLogo {
			b.Errorf("share %s is empty, or lacks the file that the script opens: %q", shard, out)
		}
		got = append(got, strings.Split(share, "\n")...)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		b.Errorf("the shares hold %q", got)
	}
	for _, shard := range []string{"0/3", "4/3", "1/0", "2", "-1/2", "a/b"} {
		b.want(b.run("list", "--shard", shard), 2, "", "K from 1 to N")
	}
}

func (b batchTrial) order() {
	names := b.fill(30)
	want := result{strings.Join(names, "\n") + "\n", "30 photos: 30 saved\n", 0}
	if got := b.run("shrink", "in"); got != want {
		b.Errorf("got %+v, want %+v", got, want)
	}
}

func (b batchTrial) unreadable() {
	cut := b.photo[:len(b.photo)/2]
	b.write("a.jpg", []byte("not a photo"))
	b.write("b.jpg", cut)
	b.want(b.run("shrink", ".", "c.jpg"), 1, "photo.jpg\n", `a.jpg": it is not an image`, `b.jpg": the JPEG file is`,
		`cannot load "c.jpg"`, "4 photos: 1 saved, 3 unreadable")
	if !bytes.Equal(b.read("b.jpg"), cut) {
		b.Error("the truncated file has changed")
	}
}

func (b batchTrial) attributes() {
	const exif = "\xff\xe1\x00\x2aExif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01" +
		"\x01\x0f\x00\x02\x00\x00\x00\x08\x00\x00\x00\x1a\x00\x00\x00\x00Pinhole\x00" // the camera's maker
	b.write("photo.jpg", slices.Concat(b.photo[:2], []byte(exif), b.photo[2:]))
	must(b.T, os.Chmod(b.path("photo.jpg"), 0o640))
	b.want(b.run("shrink", "photo.jpg"), 0, "photo.jpg\n")
	saved := b.read("photo.jpg")
	config, _, err := image.DecodeConfig(bytes.NewReader(saved))
	if err != nil || config.Width != 100 || !bytes.Contains(saved, []byte("Pinhole\x00")) {
		b.Errorf("the file is %d wide (%v), or has lost its EXIF", config.Width, err)
	}
	info, err := os.Stat(b.path("photo.jpg"))
	must(b.T, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o640 {
		b.Errorf("the file's mode is %v", info.Mode())
	}
}

func (b batchTrial) refusals() {
	frame := image.NewPaletted(image.Rect(0, 0, 8, 8), palette.Plan9)
	var animation bytes.Buffer
	must(b.T, gif.EncodeAll(&animation, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{5, 5}}))
	b.write("photo.gif", animation.Bytes())
	b.want(b.run("invert", "photo.gif"), 0, "", `kept as "photo.gif_original"`, "1 photo: 1 saved")
	b.want(b.run("collect", "photo.jpg", "photo.gif"), 1, "", `already saved a different image there, from "photo.jpg"`)
	if !bytes.Equal(b.read("photo.gif_original"), animation.Bytes()) || !bytes.Equal(b.read("out/photo.jpg"), b.photo) {
		b.Error("a picture has been lost")
	}
}

func (b batchTrial) commandLine() {
	odd := []string{"a=b.jpg", "--c.jpg", "-d.jpg"}
	for _, name := range odd {
		b.write(name, b.photo)
	}
	b.want(b.run("collect", "--dry-run", "photo.jpg"), 0, "would write out/photo.jpg\n", "1 photo: 1 would be saved")
	if _, err := os.Stat(b.path("out")); err == nil {
		b.Error("a dry run has made a folder")
	}
	b.want(b.run("shrink", append(odd, "--size", "50")...), 0, strings.Join(odd, "\n")+"\n")
	b.write("size=1.jpg", b.photo)
	b.want(b.run("shrink", "--", "size=1.jpg"), 0, "size=1.jpg\n")
	b.want(b.run("own", "--resume", "yes"), 0, "yes\n")
	b.want(b.run("shrink", "sise=50"), 2, "", `unknown parameter "sise"`)
	b.want(b.run("shrink", "--shard"), 2, "", "--shard needs a value")
	b.want(b.suite.run(b.T, "list", b.dir, string(b.photo), "-"), 0, "stdin.jpeg\nphoto.jpg\n")
	help := b.run("shrink", "--help").stdout
	for _, word := range []string{"size", "PATH", "--dry-run", "--shard K/N"} {
		if !strings.Contains(help, word) {
			b.Errorf("the help lacks %s:\n%s", word, help)
		}
	}
}
