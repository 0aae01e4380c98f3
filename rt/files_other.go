//go:build !linux

package rt

import "os"

// createWhole needs files without names, which only Linux can link into place.
func createWhole(string, func(*os.File) error) bool { return false }
