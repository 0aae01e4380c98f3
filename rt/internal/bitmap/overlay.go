package bitmap

// Overlay returns an image's pixels for a routine that lays colours over them.
// That leaves an opaque image opaque, so it is still known to be.
func Overlay(img *Image) Pixels {
	img.mustExist()
	img.advance(writable)
	return Read(img)
}
