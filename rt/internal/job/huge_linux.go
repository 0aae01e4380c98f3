package job

import "golang.org/x/sys/unix"

// preferHuge is for pages that have not been touched, and makeHuge for those that have.
func preferHuge(start, end uintptr) { advise(start, end, unix.MADV_HUGEPAGE) }
func makeHuge(start, end uintptr)   { advise(start, end, unix.MADV_COLLAPSE) }

// A refusal does no harm.
func advise(start, end, advice uintptr) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, end-start, advice)
}
