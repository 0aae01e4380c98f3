package gobuild

import (
	"crypto/sha256"
	"fmt"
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

// entryName names the job's executable after all that goes into it. The
// generated Go stands for the script, its includes and the compiler.
func (j Job) entryName(runtime []file) string {
	settings := file{"", fmt.Appendf(nil, "%q %q", j.flags(), j.settings())}
	return j.Target.Executable(entryPrefix + digest(slices.Concat([]file{settings}, j.files(), runtime)))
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
