package fault

import (
	"errors"
	"io/fs"
	"os"
)

// Cause drops the operation and the path from a file error: the message names
// the path that the script used, which a temporary file's is not.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
