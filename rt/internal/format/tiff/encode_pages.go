package tiff

import (
	"bytes"
	"fmt"
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/ifd"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// EncodeFrames is the format.FramesEncoder of pages, each with its own size, layout and metadata.
func EncodeFrames(out format.Sink, frames []format.Frame, options format.Options) error {
	const tagPageNumber, isPage = 297, 2
	file := newStripWriter(out, pageOf(frames[0].Metadata))
	for i, frame := range frames {
		if i > 0 {
			fields, lostNote := laterFields(frame.Metadata, file.page.BigEndian)
			if file.turnPage(fields); lostNote && options.Dropped != nil {
				options.Dropped(fmt.Sprintf("the maker's note of page %d", i+1))
			}
		}
		frame.Use(func(src *stream.Source) {
			writePage(file, src, frame.Metadata, deflate.WithEffort(options.EffortOrUsual()))
		})
		if file.err != nil {
			return file.err
		}
		file.page.Fields[tagSubfileType], file.page.Fields[tagPageNumber] = longs(isPage), shorts(i, len(frames))
	}
	return file.finish(nil, math.MaxUint32)
}

// laterFields returns the metadata of a page that cannot choose the file's byte order. Nor can it
// have a maker's note, which is sound only at its old offset.
func laterFields(m metadata.Metadata, bigEndian bool) (fields entries, lostNote bool) {
	const tagPhoto, tagMakerNote, tagUserComment = 0x8769, 0x927c, 0x9286
	page := pageOf(m)
	photo := page.Fields[tagPhoto].Below
	lostNote = photo.Has(tagMakerNote)
	delete(photo, tagMakerNote)
	if page.BigEndian == bigEndian {
		return page.Fields, lostNote
	}
	if page.Fields.Has(tagIPTC) {
		page.Fields[tagIPTC] = reordered(page.Fields[tagIPTC], ifd.Long, 0)
	}
	if wide := []byte("UNICODE\x00"); bytes.HasPrefix(photo[tagUserComment].Data, wide) {
		photo[tagUserComment] = reordered(photo[tagUserComment], ifd.Short, len(wide))
	}
	return page.Fields, lostNote
}

// reordered reverses the bytes of each number of a type, from an offset on.
func reordered(f ifd.Field, t ifd.Type, from int) ifd.Field {
	f.Data = append(f.Data[:from:from], ifd.Variant{BigEndian: true}.Field(t, f.Data[from:]).Data...)
	return f
}
