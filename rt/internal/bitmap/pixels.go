package bitmap

// Single pixels, for code that the compiler has not given rows. Each method is
// Row's of the same name, and faults outside the image.

// GetPixel returns the colour at (x, y).
func (img *Image) GetPixel(x, y int32) int32 { return img.View().Row(y).GetPixel(x) }

// SetPixel replaces the colour at (x, y).
func (img *Image) SetPixel(x, y, colour int32) { img.Edit().Row(y).SetPixel(x, colour) }

// GetRGB returns the colour at (x, y) without its transparency.
func (img *Image) GetRGB(x, y int32) int32 { return img.View().Row(y).GetRGB(x) }

// SetRGB replaces the colour at (x, y), and keeps its transparency.
func (img *Image) SetRGB(x, y, rgb int32) { img.Edit().Row(y).SetRGB(x, rgb) }

// SetRed replaces one channel at (x, y), clamped to 0..255.
func (img *Image) SetRed(x, y, red int32) { img.Edit().Row(y).SetRed(x, red) }

// SetGreen is SetRed for green.
func (img *Image) SetGreen(x, y, green int32) { img.Edit().Row(y).SetGreen(x, green) }

// SetBlue is SetRed for blue.
func (img *Image) SetBlue(x, y, blue int32) { img.Edit().Row(y).SetBlue(x, blue) }

// StoreRGB is SetRGB for an assignment whose value is used. It returns what it stored.
func (img *Image) StoreRGB(x, y, rgb int32) int32 {
	img.SetRGB(x, y, rgb)
	return rgb & rgbMask
}

// StoreRed is SetRed, and returns what it stored.
func (img *Image) StoreRed(x, y, red int32) int32 {
	img.SetRed(x, y, red)
	return min(max(red, 0), 255)
}

// StoreGreen is StoreRed for green.
func (img *Image) StoreGreen(x, y, green int32) int32 {
	img.SetGreen(x, y, green)
	return min(max(green, 0), 255)
}

// StoreBlue is StoreRed for blue.
func (img *Image) StoreBlue(x, y, blue int32) int32 {
	img.SetBlue(x, y, blue)
	return min(max(blue, 0), 255)
}
