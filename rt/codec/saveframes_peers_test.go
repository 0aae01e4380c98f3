package codec

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/pixel/pixeltest"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// A written is a file for a peer to read.
type written struct {
	Format option.Format
	Data   []byte
}

// A reading is what a peer makes of it.
type reading struct {
	Plays  int
	Delays []float64
	Frames [][]byte // RGBA
}

func writtenAnimations() (files []written) {
	for seed := range uint64(16) {
		for _, name := range animatedFormats {
			colour := fewColours
			if seed%4 > 1 {
				colour = anyVisible
			}
			files = append(files, written{name, framesFile(scene(seed, colour), name, fmt.Sprint("lossless, loop=", seed%5))})
		}
		files = append(files, written{option.WebP, framesFile(scene(seed, anyVisible), option.WebP, "")})
	}
	for _, name := range animatedFormats {
		files = append(files, written{name, framesFile(sprites(pixel.Clear), name, "")}, written{name, framesFile(sprites(255), name, "")})
	}
	return files
}

// wantReadings holds a peer's readings to those of LoadFrames, which other tests hold to what was saved.
func wantReadings(t *testing.T, files []written, reply []byte) {
	var readings []reading
	if err := json.Unmarshal(reply, &readings); err != nil || len(readings) != len(files) {
		t.Fatalf("got %.500s", reply)
	}
	for n, got := range readings {
		want := framesIn(files[n].Data)
		if plays := bitmap.MetadataOf(want[0]).Playback.Plays; len(got.Frames) != len(want) || got.Plays != plays {
			t.Fatalf("%s %d: got %d frames and %d plays, want %d and %d", files[n].Format, n, len(got.Frames), got.Plays, len(want), plays)
		}
		for i, frame := range want {
			if off := offBy(got.Frames[i], frame); off > 2 || math.Round(got.Delays[i]) != float64(raster.Delay(frame)) {
				t.Errorf("%s %d: frame %d is off by %.0f, with a delay of %v for %d", files[n].Format, n, i, off, got.Delays[i], raster.Delay(frame))
				break
			}
		}
	}
}

func offBy(rgba []byte, img *raster.Image) (worst float64) {
	for at, colour := range bitmap.Read(img).Pix {
		p := rgba[4*at:]
		got := pixeltest.Premultiplied(int32(^p[3])<<24 | int32(p[0])<<16 | int32(p[1])<<8 | int32(p[2]))
		for channel, want := range pixeltest.Premultiplied(colour) {
			worst = max(worst, math.Abs(got[channel]-want))
		}
	}
	return worst
}

const pillowReader = `
import base64, io, json, sys
from PIL import Image
readings = []
for file in json.load(sys.stdin):
    image = Image.open(io.BytesIO(base64.b64decode(file["Data"])))
    plays = image.info.get("loop", 0)
    if file["Format"] == "GIF":
        plays = plays and plays + 1 if "loop" in image.info else 1
    readings.append({"Plays": plays, "Delays": [], "Frames": []})
    for i in range(image.n_frames):
        image.seek(i)
        readings[-1]["Frames"].append(base64.b64encode(image.convert("RGBA").tobytes()).decode())
        readings[-1]["Delays"].append(image.info.get("duration", 0))
json.dump(readings, sys.stdout)
`

func TestPillowReadsOurFrames(t *testing.T) {
	const python = "/usr/bin/python3" // which sees Debian's packages
	if testing.Short() || exec.Command(python, "-c", "import PIL").Run() != nil {
		t.Skip("this is not short, and needs Pillow")
	}
	pages := []*raster.Image{gradient(9, 7), raster.Create(30, 3, 0xffffff), bitmap.Clone(gradient(12, 8), everything(anyField))}
	files := append(writtenAnimations(), written{option.TIFF, framesFile(pages, option.TIFF, "")})
	request, _ := json.Marshal(files)
	cmd := exec.Command(python, "-c", pillowReader)
	cmd.Stdin = bytes.NewReader(request)
	reply, _ := cmd.CombinedOutput()
	wantReadings(t, files, reply)
}

const browserReader = `<script type="module">
async function read(file) {
  const data = Uint8Array.from(atob(file.Data), c => c.charCodeAt(0));
  const decoder = new ImageDecoder({data, type: "image/" + file.Format.toLowerCase()});
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const reading = {Delays: [], Frames: []}, track = decoder.tracks.selectedTrack;
  for (let frameIndex = 0; frameIndex < track.frameCount; frameIndex++) {
    const {image} = await decoder.decode({frameIndex}), w = image.displayWidth, h = image.displayHeight;
    const canvas = new OffscreenCanvas(w, h).getContext("2d");
    canvas.drawImage(image, 0, 0);
    reading.Frames.push(btoa(String.fromCharCode(...canvas.getImageData(0, 0, w, h).data)));
    reading.Delays.push(image.duration / 1000);
    image.close();
  }
  return {...reading, Plays: track.repetitionCount == Infinity ? 0 : track.repetitionCount + 1};
}
fetch("/", {method: "POST", body: await Promise.all(%s.map(read)).then(JSON.stringify, String)});
</script>`

func TestChromiumReadsOurFrames(t *testing.T) {
	path, err := exec.LookPath("chromium")
	if testing.Short() || err != nil {
		t.Skip("this is not short, and needs chromium on the PATH")
	}
	files, replies := writtenAnimations(), make(chan []byte, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost {
			reply, _ := io.ReadAll(r.Body)
			replies <- reply
			return
		}
		request, _ := json.Marshal(files)
		fmt.Fprintf(w, browserReader, request)
	}))
	defer server.Close()
	profile, err := os.MkdirTemp("", "chromium") // not t.TempDir: its children may still write there as the test ends
	check(err)
	defer os.RemoveAll(profile)
	cmd := exec.Command(path, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--no-proxy-server",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir="+profile, server.URL)
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--no-sandbox") // it does not start as root otherwise
	}
	check(cmd.Start())
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	select {
	case reply := <-replies:
		wantReadings(t, files, reply)
	case <-time.After(2 * time.Minute):
		t.Fatal("chromium has not replied")
	}
}
