// Package option parses the words that routines take as arguments: colours,
// filters and file formats. The compiler uses it too, to reject a bad constant
// with the message that the program would give.
package option

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A Filter is a way to resample an image.
type Filter int

// The filters. The zero value is the default.
const (
	Lanczos Filter = iota
	Nearest
	Box
	Linear
	Cubic
	Mitchell
)

// ParseFilter returns the filter with the given name, in any letter case.
func ParseFilter(name string) (Filter, error) {
	switch strings.ToLower(name) {
	case "lanczos", "lanczos3":
		return Lanczos, nil
	case "nearest":
		return Nearest, nil
	case "box":
		return Box, nil
	case "linear", "bilinear":
		return Linear, nil
	case "cubic", "bicubic", "catmullrom":
		return Cubic, nil
	case "mitchell":
		return Mitchell, nil
	}
	return 0, fmt.Errorf("unknown filter %q: use lanczos, cubic, mitchell, linear, box or nearest", name)
}

// A Format is a kind of image file. Its value is its usual name.
type Format string

// The formats.
const (
	JPEG Format = "JPEG"
	PNG  Format = "PNG"
	GIF  Format = "GIF"
	WebP Format = "WebP"
	BMP  Format = "BMP"
	TIFF Format = "TIFF"
	ICO  Format = "ICO"
	PDF  Format = "PDF"
)

// MediaType returns the type that a server gives a file.
func (f Format) MediaType() string {
	switch f {
	case ICO:
		return "image/vnd.microsoft.icon"
	case PDF:
		return "application/pdf"
	}
	return "image/" + strings.ToLower(string(f))
}

// ParseFormat returns the format with the given name, in any letter case.
func ParseFormat(name string) (Format, error) {
	switch strings.ToLower(name) {
	case "jpeg", "jpg", "jpe", "jfif":
		return JPEG, nil
	case "png", "apng":
		return PNG, nil
	case "gif":
		return GIF, nil
	case "webp":
		return WebP, nil
	case "bmp":
		return BMP, nil
	case "tiff", "tif":
		return TIFF, nil
	case "ico":
		return ICO, nil
	case "pdf":
		return PDF, nil
	}
	return "", fmt.Errorf("unknown image format %q: use jpeg, png, gif, webp, bmp, tiff, ico or pdf", name)
}

// FormatOf returns the format that a path's extension stands for.
func FormatOf(path string) (Format, error) {
	const advice = "end the name with .jpg, .png, .gif, .webp, .bmp, .tif, .ico or .pdf"
	ext := filepath.Ext(path)
	if len(ext) < 2 {
		return "", fmt.Errorf("%q has no extension to choose the image format by: %s", path, advice)
	}
	format, err := ParseFormat(ext[1:])
	if err != nil {
		return "", fmt.Errorf("unknown image format %q in %q: %s", ext, path, advice)
	}
	return format, nil
}
