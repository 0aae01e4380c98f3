package job

import "syscall"

// preferHuge only advises, so a refusal does no harm. Go starts a large
// allocation on a page boundary, as madvise requires.
func preferHuge(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
