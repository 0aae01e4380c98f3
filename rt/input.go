package rt

import (
	"errors"
	"io"
	"os"
	"runtime"
)

// standardInput lets go of a file once it has been read, where it could not be replaced while open.
func standardInput() io.Reader {
	if runtime.GOOS == "windows" {
		if info, err := os.Stdin.Stat(); err == nil && info.Mode().IsRegular() {
			return closeAtEnd{os.Stdin}
		}
	}
	return os.Stdin
}

type closeAtEnd struct{ file *os.File }

func (c closeAtEnd) Read(p []byte) (int, error) {
	n, err := c.file.Read(p)
	if err == io.EOF || errors.Is(err, os.ErrClosed) {
		c.file.Close()
		return n, io.EOF
	}
	return n, err
}
