package png

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// tall returns an RGB file of noise, with its stream cut into chunks of a size.
func tall(width, height, chunkSize int) []byte {
	var stream bytes.Buffer
	packer, _ := zlib.NewWriterLevel(&stream, zlib.HuffmanOnly)
	random, row := rand.NewChaCha8([32]byte{}), make([]byte, 1+3*width)
	for y := range height {
		_, _ = random.Read(row)
		row[0] = byte(y % 5)
		_, _ = packer.Write(row)
	}
	_ = packer.Close()
	data := headed(width, height)
	for body := range slices.Chunk(stream.Bytes(), chunkSize) {
		data = appendChunk(data, "IDAT", body)
	}
	return appendChunk(data, "IEND", nil)
}

func headed(width, height int) []byte {
	size := binary.BigEndian.AppendUint64(nil, uint64(width)<<32|uint64(height))
	return appendChunk([]byte(signature), "IHDR", append(size, 8, rgb, 0, 0, 0))
}

// A disk counts its use, and fails on large reads past a point.
type disk struct {
	data         []byte
	reads, bytes atomic.Int64
	failFrom     int64
}

func (d *disk) file() format.File { return format.OnDisk(d, int64(len(d.data))) }

func (d *disk) ReadAt(p []byte, offset int64) (int, error) {
	if d.failFrom > 0 && offset > d.failFrom && len(p) > chunkHead {
		return 0, io.ErrClosedPipe
	}
	d.reads.Add(1)
	d.bytes.Add(int64(len(p)))
	return copy(p, d.data[offset:]), nil
}

// A host counts memory, and faults once it has been asked so many times.
type host struct{ held, patience atomic.Int64 }

var errStop = errors.New("stop")

func (h *host) Check() {
	if h.patience.Add(-1) == 0 {
		fault.Raise("%w", errStop)
	}
}
func (h *host) Admit(int64)               { h.Check() }
func (h *host) Hold(_ *byte, bytes int64) { h.held.Add(bytes) }

func TestChunksAndPiecesMayEndAnywhere(t *testing.T) {
	defer func(packed, raw int64) { packedBytes, rawBytes = packed, raw }(packedBytes, rawBytes)
	for _, chunkSize := range []int{1, 7, 1000, 1 << 30} {
		data := tall(70, 30, chunkSize)
		want, err := standardPNG(data)
		for _, sizes := range [][2]int64{{chunkHead, 5000}, {61, 100}, {1500, 211}} {
			packedBytes, rawBytes = sizes[0], sizes[1]
			if got := formattest.CheckDecoder(t, Format, data); err != nil || !slices.Equal(got.Pix, want) {
				t.Fatalf("chunks of %d bytes in pieces of %v differ: %v", chunkSize, sizes, err)
			}
		}
	}
}

func TestDecodingNeedsNoJob(t *testing.T) {
	data := tall(500, 2000, 8192)
	want, _ := standardPNG(data)
	_, d, _ := open(format.InMemory(data))
	planes, _ := d.Decode(nil, format.Request{Box: image.Rect(0, 0, 500, 2000)})
	got := make([]int32, len(want))
	if err := planes.Read([][]byte{pixel.Bytes(got)}, 2000); err != nil || !slices.Equal(got, want) {
		t.Errorf("the pixels differ: %v", err)
	}
}

func TestLargeFile(t *testing.T) {
	const width, height = 500, 8000
	data := tall(width, height, 8192)
	bottom := image.Rect(0, height-1, width, height)

	t.Run("the header takes few reads", func(t *testing.T) {
		d := &disk{data: slices.Insert(slices.Clone(data), len(data)-12, appendChunk(nil, "eXIf", []byte(metadata.EXIFPrefix+"late"))...)}
		if header, _, err := open(d.file()); err != nil || string(header.Metadata.EXIF) != "late" || d.reads.Load() > 100 {
			t.Errorf("%d reads give the EXIF %q and %v", d.reads.Load(), header.Metadata.EXIF, err)
		}
	})
	t.Run("the top takes little of it", func(t *testing.T) {
		d := &disk{data: data}
		if _, err := (formattest.Reading{Box: image.Rect(0, 0, width, 20)}).Of(Format, d.file()); err != nil || d.bytes.Load() > int64(len(data)/5) {
			t.Errorf("it reads %d bytes of %d: %v", d.bytes.Load(), len(data), err)
		}
	})
	t.Run("memory does not follow the height", func(t *testing.T) {
		h, d := new(host), &disk{data: data}
		if _, err := (formattest.Reading{Box: bottom, Host: h}).Of(Format, d.file()); err != nil || h.held.Load() > 4<<20 {
			t.Errorf("it takes %d bytes: %v", h.held.Load(), err)
		}
	})
	t.Run("a fault in any stage ends them all", func(t *testing.T) {
		for patience := range int64(40) {
			h := new(host)
			h.patience.Store(1 + patience)
			if _, err := (formattest.Reading{Box: bottom, Host: h}).Of(Format, format.InMemory(data)); !errors.Is(err, errStop) {
				t.Fatalf("after %d checks it gives %v", patience, err)
			}
		}
	})
	t.Run("the disk's error is passed on", func(t *testing.T) {
		var failure *format.ReadError
		if _, err := (formattest.Reading{Box: bottom}).Of(Format, (&disk{data: data, failFrom: 1 << 20}).file()); !errors.As(err, &failure) {
			t.Errorf("got %v", err)
		}
	})
	t.Run("early damage is found at the end", func(t *testing.T) {
		damaged, want := slices.Clone(data), format.Damaged("the pixels do not match their checksums")
		damaged[1000]++
		if _, err := (formattest.Reading{Box: bottom}).Of(Format, format.InMemory(damaged)); !errors.Is(err, want) {
			t.Errorf("got %v", err)
		}
	})
}

func TestAClaimedSizeTakesNoMemory(t *testing.T) {
	data := appendChunk(appendChunk(headed(10_000, 10_000), "IDAT", []byte(zlibHeader+"\x03\x00")), "IEND", nil)
	h := new(host)
	if _, err := (formattest.Reading{Host: h}).Of(Format, format.InMemory(data)); !errors.Is(err, format.ErrTruncated) || h.held.Load() > 0 {
		t.Errorf("it takes %d bytes, and gives %v", h.held.Load(), err)
	}
}

func TestFramesAreCounted(t *testing.T) {
	data := appendChunk(headed(1, 1), "IDAT", nil)
	for _, kind := range []string{"fcTL", "fdAT", "fdAT", "fcTL", "fdAT", "IEND"} {
		data = appendChunk(data, kind, nil)
	}
	if _, d, _ := open(format.InMemory(data)); d.Frames(9) != 3 || d.Frames(2) != 2 {
		t.Errorf("there are %d frames", d.Frames(9))
	}
}
