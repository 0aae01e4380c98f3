package batch

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

// A shard is share k of n, counting from 1.
type shard struct{ k, n uint64 }

func (s *shard) set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	k, errK := strconv.ParseUint(before, 10, 64)
	n, errN := strconv.ParseUint(after, 10, 64)
	if errK != nil || errN != nil || k < 1 || k > n {
		return fault.Usage(fmt.Sprintf("--shard takes K/N with K from 1 to N, such as 2/8, not %q", text))
	}
	*s = shard{k, n}
	return nil
}

// takes goes by the stem alone. That is the same on every machine, and keeps
// together the files that could be saved under one name, where one run sees the clash.
func (s shard) takes(path string) bool {
	sum := sha256.Sum256([]byte(rt.Stem(path)))
	return binary.BigEndian.Uint64(sum[:])%s.n == s.k-1
}
