//go:build !imagen_no_jpeg

package codec

import "github.com/imagen2go/imagen2go/rt/option"

func init() {
	register(format{
		name: option.JPEG, recognise: startsWith(jpegStart + "\xff"), header: jpegHeader, decode: decodeJPEG, encode: encodeJPEG,
	})
}
