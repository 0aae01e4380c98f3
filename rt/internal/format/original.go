package format

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// An Original is a JPEG file that has a picture's very pixels, so that they need not be compressed again.
type Original struct {
	File File
	// These are as an image has them: the one that was loaded, and the one that is being written.
	Loaded, Wanted metadata.Metadata
	// Vet raises the fault of a damaged file, which copying it would not notice.
	Vet func(*job.Job)
}

// Edited reports whether the file needs other metadata.
func (o *Original) Edited() bool {
	wanted := o.Wanted
	wanted.Playback, wanted.Depth = o.Loaded.Playback, o.Loaded.Depth // which no JPEG file holds
	a, errA := o.Loaded.AppendBinary(nil)
	b, errB := wanted.AppendBinary(nil)
	return errA != nil || errB != nil || !bytes.Equal(a, b)
}
