package jpegdec

import (
	"bytes"
	"errors"
	"image"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// set changes a variable until the test ends.
func set[T any](t *testing.T, variable *T, value T) {
	was := *variable
	t.Cleanup(func() { *variable = was })
	*variable = value
}

// large returns files that are worth sharing among cores.
var large = sync.OnceValue(func() (files [][]byte) {
	for _, r := range []recipe{
		{}, {interval: 7}, {interval: 40}, {interval: 100}, {separate: true, interval: 9},
		{progressive: true, runs: true}, {progressive: true, runs: true, interval: 80}, {progressive: true, selects: true},
	} {
		r.width, r.height, r.sampling = 630, 410, []byte{0x22, 0x11, 0x11}
		files = append(files, r.make().out)
	}
	return files
})

// A disk counts the bytes that are read from it.
type disk struct {
	io.ReaderAt
	read atomic.Int64
}

func (d *disk) ReadAt(p []byte, offset int64) (int, error) {
	d.read.Add(int64(len(p)))
	return d.ReaderAt.ReadAt(p, offset)
}

func openOnDisk(t *testing.T, data []byte) (*File, *disk) {
	d := &disk{ReaderAt: bytes.NewReader(data)}
	f, err := Open(format.OnDisk(d, int64(len(data))), func(Segment) {})
	if err != nil {
		t.Fatal(err)
	}
	return f, d
}

func TestSamplesDoNotDependOnHowTheyAreRead(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	set(t, &chunkBytes, chunkBytes)
	set(t, &mostKept, mostKept)
	dice, files := rand.New(rand.NewPCG(1, 2)), slices.Clone(large())
	for _, r := range recipes() {
		files = append(files, r.make().out)
	}
	for n, data := range files {
		f, _ := openOnDisk(t, data)
		for round := range 10 {
			s := evenScale(1+dice.IntN(8), 1+dice.IntN(8))
			runtime.GOMAXPROCS(1)
			chunkBytes = 1 << 20
			want, err := parse(t, data).decode(s)
			if err != nil {
				t.Fatal(err)
			}
			box := image.Rect(0, 0, f.Width, f.Height)
			if round%3 > 0 {
				box.Min = image.Pt(dice.IntN(f.Width), dice.IntN(f.Height))
				box.Max = box.Min.Add(image.Pt(1+dice.IntN(f.Width-box.Min.X), 1+dice.IntN(f.Height-box.Min.Y)))
			}
			runtime.GOMAXPROCS(1 + (round+1)%4)
			if chunkBytes = 1 + dice.IntN(1<<dice.IntN(14)); round == 8 && n%2 == 0 {
				mostKept = 0
			} else if round == 0 {
				mostKept = format.MostKept
			}
			got, err := f.decodeBox(box, s, round >= 7, 1+dice.IntN(40))
			if err != nil {
				t.Fatalf("file %d, round %d: %v", n, round, err)
			}
			for i, c := range f.components {
				left := box.Min.X * c.h * s[i].X / (8 * f.maxH)
				for y := box.Min.Y * c.v * s[i].Y / (8 * f.maxV); y*8*f.maxV < box.Max.Y*c.v*s[i].Y; y++ {
					if row := got[i][y]; !bytes.Equal(row[left:], want[i][y][left:len(row)]) {
						t.Fatalf("file %d, round %d: row %d of component %d differs in %v", n, round, y, i, box)
					}
				}
			}
		}
	}
}

func TestWhatIsNotNeededIsNotRead(t *testing.T) {
	set(t, &chunkBytes, 1000)
	whole := image.Rect(0, 0, 630, 410)
	f, d := openOnDisk(t, large()[0])
	if _, err := f.decodeBox(image.Rect(100, 20, 200, 60), evenScale(8, 8), false, 1); err != nil || d.read.Load() > f.file.Size()/4 {
		t.Errorf("a box near the top read %d of %d bytes (error %v)", d.read.Load(), f.file.Size(), err)
	}
	for _, data := range large() {
		f, d := openOnDisk(t, data)
		_, _ = f.decodeBox(whole, evenScale(2, 2), true, 3)
		d.read.Store(0)
		if _, err := f.decodeBox(whole, evenScale(7, 7), true, 3); err != nil || d.read.Load() > 0 {
			t.Errorf("kept coefficients took %d bytes to read again (error %v)", d.read.Load(), err)
		}
	}

	spoiled := replace(large()[2], "\xff\xd0", "\xff\xd0\xff\x00\xff\x00")
	if _, err := parse(t, spoiled).decodeBox(image.Rect(0, 32, 630, 410), evenScale(8, 8), false, 1); err != nil {
		t.Errorf("an interval above the box was decoded: %v", err)
	}
	for _, c := range []struct{ file, side, want int }{{5, 1, 2}, {5, 2, 14}, {7, 2, 4}, {7, 3, 7}} {
		f := parse(t, large()[c.file])
		p, _ := f.findScans(nil)
		if got := p.needed(&source{file: f.file}, f.newLayout(p, evenScale(c.side, c.side), 0, 1).channels); len(got) != c.want {
			t.Errorf("%+v needs %d scans", c, len(got))
		}
	}
}

func TestDamageGivesOneErrorOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for n, data := range large() {
		at := len(data) * 5 / 6
		for _, bad := range [][]byte{data[:len(data)-40], slices.Concat(data[:at], bytes.Repeat([]byte{0xff, 0}, 12), data[at:len(data)-99], []byte{0xff, markerEnd})} {
			runtime.GOMAXPROCS(1)
			_, want := parse(t, bad).decode(evenScale(8, 8))
			runtime.GOMAXPROCS(4)
			for _, again := range []bool{false, true} {
				if _, err := parse(t, bad).decodeBox(image.Rect(0, 0, 630, 410), evenScale(8, 8), again, 30); err == nil || err != want {
					t.Errorf("file %d gives %v, and on one core %v", n, err, want)
				}
			}
		}
		if _, err := parse(t, data[:len(data)-40]).decode(evenScale(1, 1)); err != format.ErrTruncated {
			t.Errorf("file %d, cut and reduced, gives %v", n, err)
		}
	}
}

// A host cancels after so many checks, and counts memory.
type host struct{ checks, bytes atomic.Int64 }

var errCancelled = errors.New("cancelled")

func (h *host) Check() {
	if h.checks.Add(-1) < 0 {
		fault.Raise("%w", errCancelled)
	}
}
func (h *host) Admit(bytes int64) { h.bytes.Add(bytes) }
func (h *host) Hold(*byte, int64) {}

// readAll decodes at an eighth of the size.
func (h *host) readAll(f *File, again bool) *fault.Error {
	return fault.Catch(func() {
		job.Run(h, func(j *job.Job) {
			p, _ := f.planes(j, image.Rect(0, 0, f.Width, f.Height), evenScale(1, 1), again)
			_ = p.Read([][]byte{make([]byte, 1<<16), make([]byte, 1<<16), make([]byte, 1<<16)}, pixel.CeilDiv(f.Height, p.Unit))
		})
	})
}

func TestCancellingSpoilsNoLaterRequest(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for n, data := range large() {
		f, h := parse(t, data), new(host)
		_, _ = f.findScans(nil)
		if h.checks.Store(25); !errors.Is(h.readAll(f, true), errCancelled) {
			t.Errorf("file %d is not cancelled", n)
		}
		want, _ := parse(t, data).decode(evenScale(5, 5))
		if got, err := f.decode(evenScale(5, 5)); err != nil || !samePlanes(got, want) {
			t.Errorf("file %d then gives other samples, or %v", n, err)
		}
	}
}

func TestMemoryDoesNotFollowTheHeight(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	set(t, &chunkBytes, 16)
	for _, progressive := range []bool{false, true} {
		var hosts [2]host
		for i, height := range []int{64, 1024} {
			f, _ := openOnDisk(t, recipe{width: 64, height: height, sampling: []byte{0x11}, progressive: progressive}.make().out)
			hosts[i].checks.Store(1 << 30)
			_ = hosts[i].readAll(f, false)
		}
		if low, high := hosts[0].bytes.Load(), hosts[1].bytes.Load(); low == 0 || high != low {
			t.Errorf("a low picture takes %d bytes, and a high one %d", low, high)
		}
	}
}
