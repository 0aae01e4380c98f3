//go:build unix && !linux && !darwin

package draft

import "os"

func copyAttributes(*os.File, string) error { return nil }
