package format

import "errors"

// ErrTruncated is the error of a file that ends too soon.
var ErrTruncated = errors.New("the file is truncated")

// ErrChanged is the error of a file that is read as it is needed, and is no longer what was opened.
var ErrChanged = errors.New("another program changed the file while it was in use")

// Damaged is the error of a file that breaks its format's rules. It says how.
type Damaged string

func (d Damaged) Error() string { return string(d) }

// Unsupported is the error of a sound file that cannot be decoded. It names the feature.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// A ReadError says that the system could not give a file's bytes.
type ReadError struct{ Err error }

func (e *ReadError) Error() string { return e.Err.Error() }
func (e *ReadError) Unwrap() error { return e.Err }
