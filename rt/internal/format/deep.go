package format

// A DeepDecoder can have samples of 16 bits converted before they are rounded to 8.
type DeepDecoder interface {
	// IsDeep reports whether the file has such samples, so that Decode heeds a Request's Recolour.
	IsDeep() bool
}
