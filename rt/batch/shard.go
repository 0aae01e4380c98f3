package batch

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A shard is share k of n, counting from 1.
type shard struct{ k, n uint64 }

func (s *shard) set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	k, errK := strconv.ParseUint(before, 10, 64)
	n, errN := strconv.ParseUint(after, 10, 64)
	if before == "auto" && errN == nil && n > 0 {
		index, err := taskIndex(n)
		if err != nil {
			return fault.Usage(fmt.Sprintf("--shard %s %v", text, err))
		}
		k, errK = index+1, nil
	}
	if errK != nil || errN != nil || k < 1 || k > n {
		return fault.Usage(fmt.Sprintf("--shard takes K/N with K from 1 to N, such as 2/8, or auto/N, not %q", text))
	}
	*s = shard{k, n}
	return nil
}

const slurmTask = "SLURM_ARRAY_TASK_ID"

// Kubernetes and AWS count tasks from 0.
var taskVariables = []string{"JOB_COMPLETION_INDEX", slurmTask, "AWS_BATCH_JOB_ARRAY_INDEX"}

// taskIndex returns which of a scheduler's n tasks this is, counting from 0.
func taskIndex(n uint64) (uint64, error) {
	for _, name := range taskVariables {
		text := os.Getenv(name)
		if text == "" {
			continue
		}
		index, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return 0, fmt.Errorf("needs a whole number in %s, not %q", name, text)
		}
		if name == slurmTask {
			if index, err = slurmIndex(index, n); err != nil {
				return 0, err
			}
		}
		if index >= n {
			return 0, fmt.Errorf("has no share for %s=%s: the job has more than %d tasks", name, text, n)
		}
		return index, nil
	}
	return 0, fmt.Errorf("needs one of the variables %s, which a scheduler sets", strings.Join(taskVariables, ", "))
}

// slurmIndex allows for an array that starts anywhere. Running a part of one again
// would shift its shares, so that is refused.
func slurmIndex(id, n uint64) (uint64, error) {
	setting := func(name string, usual uint64) uint64 {
		if value, err := strconv.ParseUint(os.Getenv("SLURM_ARRAY_TASK_"+name), 10, 64); err == nil {
			return value
		}
		return usual
	}
	if count := setting("COUNT", n); count != n {
		return 0, fmt.Errorf("needs an array of %d tasks, not %d: to run some shares again, give --shard K/%d", n, count, n)
	}
	if os.Getenv("SLURM_ARRAY_TASK_MIN") == "" && id <= n {
		return id % n, nil // which serves arrays from 0 and from 1
	}
	return (id - setting("MIN", 0)) / max(setting("STEP", 1), 1), nil
}

// takes goes by the stem alone. That is the same on every machine, and keeps
// together the files that could be saved under one name, where one run sees the clash.
func (s shard) takes(path string) bool {
	sum := sha256.Sum256([]byte(stemOf(filepath.Base(path))))
	return binary.BigEndian.Uint64(sum[:])%s.n == s.k-1
}

// stemOf is rt.Stem for a file's name, of which a backslash may be a part.
func stemOf(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		return name[:dot]
	}
	return name
}
