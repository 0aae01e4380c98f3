//go:build !linux

package job

func preferHuge(start, end uintptr) {}
func makeHuge(start, end uintptr)   {}
