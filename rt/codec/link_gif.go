//go:build !imagen_no_gif

package codec

import "github.com/imagen2go/imagen2go/rt/option"

func init() {
	register(format{
		name: option.GIF, recognise: startsWith("GIF8"), header: gifHeader,
		animated: animatedGIF, decode: decodeGIF, encode: encodeGIF,
	})
}
