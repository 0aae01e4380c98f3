//go:build !imagen_no_tiff

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format/tiff"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() {
	register(format{
		name: option.TIFF, recognise: tiff.Recognise, header: tiffHeader,
		animated: animatedTIFF, decode: decodeTIFF, encode: encodeTIFF,
	})
}
