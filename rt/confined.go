package rt

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"unsafe"
)

var embedded = map[string]string{}

// Embed makes a file's content readable by its path, before any file on disk.
// It must be called before scripts run.
func Embed(path, content string) { embedded[embeddedName(path)] = content }

func embeddedName(name string) string { return path.Clean(filepath.ToSlash(name)) }

func readEmbedded(path string) ([]byte, bool) {
	content, ok := embedded[embeddedName(path)]
	return unsafe.Slice(unsafe.StringData(content), len(content)), ok
}

var errConfined = errors.New("this script may not write files; use Output to reply with a picture")

// shown returns a path as a message gives it. A confined script's messages go
// to strangers, so they name no folder outside the root.
func (h *host) shown(path string) string {
	if h.confined && !filepath.IsLocal(path) {
		return ".../" + BaseName(path)
	}
	return path
}

// statConfined says that a file does not exist whatever keeps the script from
// it, so that nothing can be learned of what lies outside the root.
func (h *host) statConfined(path string) (fs.FileInfo, error) {
	if h.root == nil {
		return nil, fs.ErrNotExist
	}
	info, err := h.root.Stat(path)
	if err != nil {
		return nil, fs.ErrNotExist
	}
	return info, nil
}

func (env *Env) readConfined(path string) ([]byte, error) {
	info, err := env.host.statConfined(path)
	// Opening a pipe could wait for ever.
	if err != nil || !info.Mode().IsRegular() {
		return nil, fs.ErrNotExist
	}
	file, err := env.host.root.Open(path)
	if err != nil {
		return nil, fs.ErrNotExist
	}
	defer file.Close()
	b := env.host.budget
	if b != nil && info.Size() > b.limit {
		env.Spend(info.Size()) // which refuses it
	}
	data := make([]byte, info.Size())
	if b != nil && len(data) > 0 {
		b.hold(&data[0], info.Size())
	}
	_, err = io.ReadFull(file, data)
	return data, err
}
