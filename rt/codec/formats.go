package codec

import (
	"errors"
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/option"
)

func formatNamed(name option.Format) (format.Format, error) {
	f, ok := format.Linked[name]
	if !ok {
		return f, fmt.Errorf("this program was built without the %s format: add %s to --formats", name, strings.ToLower(string(name)))
	}
	return f, nil
}

// identify names a file's format, which may not be linked.
func identify(file format.File) (option.Format, error) {
	start, err := file.Bytes(nil, nil, 0, longestSignature)
	if err != nil {
		return "", err
	}
	if len(start) == 0 {
		return "", errors.New("it is empty")
	}
	if name := knownFormat(start); name != "" {
		return name, nil
	}
	if name := foreignFormat(start); name != "" {
		return "", fmt.Errorf("%s files are not supported: convert it to another format (%s)", name, linkedNames())
	}
	return "", fmt.Errorf("it is not an image in a recognised format (%s)", linkedNames())
}

func linkedNames() string {
	var names []string
	for _, name := range []option.Format{option.JPEG, option.PNG, option.GIF, option.WebP, option.BMP, option.TIFF, option.ICO} {
		if _, ok := format.Linked[name]; ok {
			names = append(names, string(name))
		}
	}
	return strings.Join(names, ", ")
}

// explain puts a decoder's error in a user's terms.
func explain(name option.Format, err error) error {
	if errors.Is(err, format.ErrTruncated) {
		return fmt.Errorf("the %s file is truncated", name)
	}
	if feature, ok := errors.AsType[format.Unsupported](err); ok {
		return fmt.Errorf("the %s file uses a feature that is not supported (%w)", name, feature)
	}
	if failure, ok := errors.AsType[*format.ReadError](err); ok {
		return failure.Err
	}
	return fmt.Errorf("the %s file is damaged or truncated (%v)", name, err)
}
