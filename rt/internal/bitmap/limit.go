package bitmap

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strconv"

	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

const (
	limitVariable = "IMAGEN_MAX_PIXELS"
	// Whatever the limit, the bytes of an image must be addressable.
	highestLimit = min(math.MaxInt/4, 1<<40)
)

// CheckSize returns an error unless an image may have the given size.
func CheckSize(width, height int64) error {
	most, err := pixelLimit()
	switch {
	case err != nil:
		return err
	case width < 1 || height < 1:
		return fmt.Errorf("an image cannot be %d by %d pixels: each side must be at least 1", width, height)
	case width > most/height:
		setting := limitVariable
		if most == limit.Pixels {
			setting = cmp.Or(limit.Setting, setting)
		}
		return fmt.Errorf("an image of %d by %d pixels is past the limit of %d pixels (%s changes it)",
			width, height, most, setting)
	case max(width, height) > limit.Side:
		return fmt.Errorf("an image cannot be %d by %d pixels: a side can be at most %d", width, height, limit.Side)
	}
	return nil
}

func pixelLimit() (int64, error) {
	text := os.Getenv(limitVariable)
	if text == "" {
		return limit.Pixels, nil
	}
	most, err := strconv.ParseInt(text, 10, 64)
	if err != nil || most < 1 {
		return 0, fmt.Errorf("%s must be a whole number of pixels, at least 1, not %q", limitVariable, text)
	}
	return min(most, highestLimit), nil
}
