// Package webp reads and writes WebP files.
//
// The container is here, and the bitstreams are in the packages below. All use
// integers alone, so a picture gives the same bytes on every machine.
package webp

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
)

// Format is WebP.
var Format = format.Format{Open: open, Encode: encodeFile, Extras: extras, Ending: ending}

func extras(file format.File) (found format.Extras) {
	o, _ := parse(file)
	if o.first.lossless() || o.hasLosslessFrame() {
		found |= format.Lossless
	}
	if o.metadata().EmbedsPictures() {
		found |= format.OtherPictures
	}
	return found
}
