//go:build !linux

package draft

import "os"

// Only Linux can link a file without a name into place.

func createUnnamed(string) *os.File { return nil }

func link(*os.File, string) bool { return false }
