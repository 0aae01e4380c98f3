//go:build !linux

package job

func preferHuge([]byte) {}
