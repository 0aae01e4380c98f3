//go:build !imagen_no_png

package codec

import "github.com/imagen2go/imagen2go/rt/option"

func init() {
	register(format{
		name: option.PNG, recognise: startsWith(pngSignature), header: pngHeader, skim: skimPNG,
		animated: animatedPNG, decode: decodePNG, encode: encodePNG,
	})
}
