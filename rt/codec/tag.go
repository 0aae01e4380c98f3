package codec

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// Tag returns a piece of an image's metadata by exiftool's name for it, or "". It
// warns of a name that is neither known nor found, which may be misspelt.
func Tag(env *rt.Env, img *raster.Image, name string) string {
	value := bitmap.MetadataOf(img).Tag(name)
	if value == "" && !metadata.KnowsTag(name) {
		env.Warn(fmt.Sprintf(`%q is not a known tag: check its spelling, or put "XMP:" or "PNG:" before a name that only some pictures have`, name))
	}
	return value
}
