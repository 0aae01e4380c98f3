package gobuild

import (
	"crypto/sha256"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	cacheLimit  = 256 << 20
	entryPrefix = "imagen2go-run-"
	// An entry used this recently may be about to start in another process.
	gracePeriod = time.Minute
)

// cacheFolders lists where executables are kept, the best place first. The
// spare folder is made only if the search gets that far.
func cacheFolders(yield func(string) bool) {
	dir := os.Getenv("IMAGEN2GO_CACHE")
	if dir == "" {
		if user, err := os.UserCacheDir(); err == nil {
			dir = filepath.Join(user, "imagen2go")
		}
	}
	if dir != "" && !yield(dir) {
		return
	}
	if spare, err := spareFolder(); err == nil {
		yield(spare)
	}
}

// spareFolder stands in for a missing or read-only home folder. Programs are
// started from it, so it will not do if anybody else could write to it.
func spareFolder() (string, error) {
	dir := filepath.Join(os.TempDir(), fmt.Sprintf("imagen2go-%d", os.Getuid()))
	if err := os.Mkdir(dir, 0o700); err != nil && !os.IsExist(err) {
		return "", err
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() || !isPrivate(info) {
		return "", fmt.Errorf("%q is not a private folder", dir)
	}
	return filepath.Abs(dir)
}

// An entry is an executable in the cache. Its name is the job's key, the
// toolchain that built it, and its checksum, so one rename stores all three.

// key stands for all that goes into the job's executable but the toolchain.
// The generated Go stands for the script, its includes and the compiler.
func (j Job) key(runtime []file) string {
	settings := file{"", fmt.Appendf(nil, "%q %q %q", j.flags(), j.settings(), inheritedSettings())}
	return entryPrefix + digest(slices.Concat([]file{settings}, j.files(), runtime))
}

func entryName(key string, program []byte) string {
	id, _ := toolchain()
	return Host.Executable(key + "-" + id + "-" + checksum(program))
}

// findEntry returns the path of an undamaged entry. Where the toolchain is not
// known, one that any toolchain built will do.
func findEntry(dir, key string) (path string, found bool) {
	prefix := key + "-"
	if id, known := toolchain(); known {
		prefix += id
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name(), ".exe")
		path := filepath.Join(dir, entry.Name())
		if strings.HasPrefix(name, prefix) && hasChecksum(path, name[len(name)-checksumLength:]) {
			return path, true
		}
	}
	return "", false
}

// A checksum has to show accidents, on every run. A CRC does so at the speed of reading.
const checksumLength = 2 * crc32.Size

func checksum(program []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(program)) }

func hasChecksum(path, want string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	hash := crc32.NewIEEE()
	_, err = io.Copy(hash, f)
	return err == nil && fmt.Sprintf("%08x", hash.Sum32()) == want
}

func digest(files []file) string {
	hash := sha256.New()
	for _, f := range files {
		fmt.Fprintf(hash, "%q %d\n", f.name, len(f.data))
		hash.Write(f.data)
	}
	return fmt.Sprintf("%.16x", hash.Sum(nil))
}

// prune deletes the entries used longest ago until the rest fit in limit
// bytes, and what killed runs left half written. Other files are not ours.
// Failures are ignored: another process may be pruning too.
func prune(dir string, limit int64) {
	entries, _ := os.ReadDir(dir)
	var ours []fs.FileInfo
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), entryPrefix) && !strings.HasPrefix(entry.Name(), partialPrefix) {
			continue
		}
		if info, err := entry.Info(); err == nil {
			ours = append(ours, info)
		}
	}
	slices.SortFunc(ours, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, info := range ours {
		total += info.Size()
		unwanted := total > limit || strings.HasPrefix(info.Name(), partialPrefix)
		if unwanted && time.Since(info.ModTime()) > gracePeriod {
			os.Remove(filepath.Join(dir, info.Name()))
		}
	}
}
