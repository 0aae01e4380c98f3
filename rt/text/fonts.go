package text

import (
	"errors"
	"hash/maphash"
	"io/fs"
	"strings"
	"sync"
	"weak"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

const defaultFont = "regular"

var builtIn = map[string]func() *typeface{
	defaultFont: onFirstUse(goregular.TTF),
	"bold":      onFirstUse(gobold.TTF),
	"italic":    onFirstUse(goitalic.TTF),
	"mono":      onFirstUse(gomono.TTF),
}

func onFirstUse(data []byte) func() *typeface {
	return sync.OnceValue(func() *typeface { return parseTypeface("built-in", data) })
}

// openFonts returns the fonts of a list, or the default font if it is empty.
func openFonts(env *rt.Env, list string) []*typeface {
	var faces []*typeface
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		if open, ok := builtIn[strings.ToLower(name)]; ok {
			faces = append(faces, open())
		} else if name != "" {
			faces = append(faces, openFile(env, name))
		}
	}
	if faces == nil {
		faces = append(faces, builtIn[defaultFont]())
	}
	return faces
}

// A path means something only to one run: another may have other files, or no
// right to this one. So each run reads a font for itself, and runs share the
// parsing, by content.
type fontPath struct {
	env  weak.Pointer[rt.Env]
	path string
}

var (
	digests    = cache[fontPath, uint64]{budget: 1024}
	parsed     = cache[uint64, *typeface]{budget: 64 << 20}
	digestSeed = maphash.MakeSeed()
)

func openFile(env *rt.Env, path string) *typeface {
	key := fontPath{weak.Make(env), path}
	if digest, ok := digests.get(key); ok {
		if face, ok := parsed.get(digest); ok {
			return face
		}
	}
	data, err := env.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		fault.Raise("%w (a font is regular, bold, italic, mono or a file's path)", err)
	} else if err != nil {
		fault.Raise("%w", err)
	}
	// A font's faults name its path, so the path is part of what runs share.
	digest := maphash.Bytes(digestSeed, data) ^ maphash.String(digestSeed, path)
	face, ok := parsed.get(digest)
	if !ok {
		face = parseTypeface(path, data)
		parsed.put(digest, face, len(data))
	}
	digests.put(key, digest, 1)
	return face
}
