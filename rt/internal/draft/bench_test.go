package draft

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// BenchmarkSave shows what syncing costs. Run it with -benchtime 300x, and TMPDIR on the disk in question.
func BenchmarkSave(b *testing.B) {
	for _, size := range []int{200e3, 4e6} {
		for _, way := range []string{"new", "unsynced", "replaced", "kept", "in-place"} {
			b.Run(fmt.Sprint(size/1e3, "KB/", way), func(b *testing.B) {
				b.Chdir(b.TempDir())
				content := strings.Repeat("x", size)
				for i := 0; i < b.N && way != "new"; i++ {
					name := fmt.Sprint(i)
					must(b, put(name, ""), save(name, content)) // so that it is on the disk
					if way == "in-place" {
						must(b, os.Link(name, name+"b"))
					}
				}
				if way == "unsynced" {
					set(b, &Sync, func(*os.File) error { return nil })
				}
				b.ResetTimer()
				for i := range b.N {
					name, keepOld := fmt.Sprint(i), ""
					if way == "kept" {
						keepOld = name + KeptSuffix
					}
					must(b, saveKeeping(name, content, keepOld))
				}
				b.StopTimer()
			})
		}
	}
}
