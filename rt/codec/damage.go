package codec

import (
	"io"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// isHalfCopied reports whether a file lacks pixels, even ones that the script has not asked for.
func isHalfCopied(env *rt.Env, file format.File) bool {
	name, err := identify(file)
	if err != nil {
		return false
	}
	if ending := file.Ending(name, true); ending != format.Doubtful {
		return ending == format.FramesLost
	}
	quiet, at := env.Child(io.Discard, func(string) {}), new(place.Place)
	caught := fault.Catch(func() { bitmap.Read(raster.Resize(DecodeFile(quiet, "", file, at), 1, 1, "linear")) })
	return caught != nil || at.Flawed.Load()
}
