package tiff

import (
	"maps"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata/exif"
)

// entries are fields to be written.
type entries = ifd.Directory

func shorts(values ...int) ifd.Field { return ifd.Numbers(ifd.Short, values...) }
func longs(values ...int) ifd.Field  { return ifd.Numbers(ifd.Long, values...) }

// A stripWriter writes strips, and then the directories of all their pages.
type stripWriter struct {
	out            format.Sink
	page           exif.Page // the latest
	at             int
	offsets, sizes []int // of its strips
	turned         []writtenPage
	err            error // the first
}

// A writtenPage waits for its directory, whose variant depends on the size of the whole file.
type writtenPage struct {
	fields         entries
	offsets, sizes []int
}

func newStripWriter(out format.Sink, page exif.Page) *stripWriter {
	w := &stripWriter{out: out, page: page}
	w.write(page.Start)
	return w
}

func (w *stripWriter) write(data []byte) {
	if w.at += len(data); w.err == nil {
		_, w.err = w.out.Write(data)
	}
}

func (w *stripWriter) add(strip []byte) {
	w.offsets, w.sizes = append(w.offsets, w.at), append(w.sizes, len(strip))
	w.write(strip)
}

// turnPage ends the latest page, and starts one that has some fields.
func (w *stripWriter) turnPage(fields entries) {
	w.turned = append(w.turned, writtenPage{w.page.Fields, w.offsets, w.sizes})
	w.page.Fields, w.offsets, w.sizes = fields, nil, nil
}

// finish makes the file a BigTIFF if it would be longer than most.
func (w *stripWriter) finish(tags entries, most int) error {
	w.write(make([]byte, w.at%2))
	maps.Copy(w.page.Fields, tags)
	w.turnPage(nil)
	var head, directory []byte
	for _, big := range []bool{false, true} {
		v := ifd.Writer{Variant: ifd.Variant{BigEndian: w.page.BigEndian, Big: big}, Start: w.at}
		var pages []entries
		for _, p := range w.turned {
			p.fields[tagStripOffsets] = ifd.Numbers(v.OffsetType(), p.offsets...)
			p.fields[tagStripSizes] = ifd.Numbers(v.OffsetType(), p.sizes...)
			pages = append(pages, p.fields)
		}
		head = v.Head(v.Chain(pages))
		if directory = v.Bytes; w.at+len(directory) <= most {
			break
		}
	}
	if w.write(directory); w.err == nil {
		_, w.err = w.out.WriteAt(head, 0)
	}
	return w.err
}
