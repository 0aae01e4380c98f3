package jpeg

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// Copy writes an original as it is, or if its metadata has been edited, its first picture with the new.
func Copy(sink format.Sink, j *job.Job, original *format.Original, dropped func(what string)) error {
	if original.Vet(j); original.Edited() {
		return CopyPicture(sink, original, dropped)
	}
	_, err := original.File.WriteTo(sink)
	return err
}

// CopyPicture writes the first picture of an original that has been vetted, with the metadata that is wanted.
func CopyPicture(sink format.Sink, original *format.Original, dropped func(what string)) error {
	stored, _, err := open(original.File)
	if err != nil {
		return err
	}
	m := original.Wanted.AsStored(stored.Metadata, stored.Width, stored.Height)
	return relabel(sink, original.File, format.Options{Metadata: m, Dropped: dropped})
}

// Describe returns a file's header, and what its components hold.
func Describe(file format.File) (format.Header, pixel.Model, error) {
	header, decoder, err := open(file)
	if err != nil {
		return header, 0, err
	}
	return header, decoder.(*jpegdec.File).Model, nil
}
