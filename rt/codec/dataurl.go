package codec

import (
	"encoding/base64"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// DataURL returns what Output would write, as a URL for HTML or CSS.
func DataURL(env *rt.Env, img *raster.Image, formatName string, quality int32) string {
	name, options := outputting(img, formatName, quality)
	file := heldBuffer{host: env.Host()}
	if err := encoder(env.Host(), img, name, options)(&file); err != nil {
		fault.Raise("cannot make a data URL: %w", err)
	}
	start := "data:" + name.MediaType() + ";base64,"
	size := int64(len(start) + base64.StdEncoding.EncodedLen(len(file.Bytes)))
	if size > limit.StringBytes {
		fault.Raise("the data URL would be longer than the limit of %d MiB for a string", limit.StringBytes>>20)
	}
	env.Host().Admit(size) // the caller holds it, as it does any string
	url := base64.StdEncoding.AppendEncode(append(make([]byte, 0, size), start...), file.Bytes)
	return unsafe.String(&url[0], len(url))
}
