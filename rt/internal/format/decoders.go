package format

import "github.com/imagen2go/imagen2go/rt/internal/metadata"

// A DeepDecoder can have samples of 16 bits converted before they are rounded to 8.
type DeepDecoder interface {
	// IsDeep reports whether the file has such samples, so that Decode heeds a Request's Recolour.
	IsDeep() bool
}

// A LateDecoder is for a format in which metadata may follow pixels that cannot be jumped over.
type LateDecoder interface {
	// AllMetadata reads through the file. The Header has only what comes before the pixels.
	AllMetadata() metadata.Metadata
}
