package codec

import (
	"os"
	"slices"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

func TestACropKeepsAHalfCopiedFile(t *testing.T) {
	for name, marker := range map[option.Format]int{option.JPEG: 2, option.PNG: 12, option.GIF: 1} {
		data := file(gradient(200, 2000), name, metadata.Metadata{})
		cut := data[:len(data)*3/4]
		for i, old := range [][]byte{data[:len(data)-marker], cut, slices.Concat(cut, make([]byte, len(data)-len(cut)))} {
			t.Chdir(t.TempDir())
			path, env := "a."+string(name), rt.NewEnv(nil, nil)
			check(os.WriteFile(path, old, 0o666))
			if Save(env, raster.Crop(Load(env, path), 0, 0, 8, 8), path, 85); i == 0 {
				wantOriginals(t)
			} else {
				wantOriginals(t, old)
			}
		}
	}
}
