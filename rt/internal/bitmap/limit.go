package bitmap

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strconv"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

const (
	limitVariable = "IMAGEN_MAX_PIXELS"
	// Whatever the limit, the bytes of an image must be addressable.
	highestLimit = min(math.MaxInt/4, 1<<40)
)

// CheckSize returns an error unless a script may make an image of the given size.
func CheckSize(width, height int64) error { return checkSize(width, height, limit.Pixels) }

// CheckFileSize is CheckSize for the picture in a file. That may never be in memory
// all at once, so a server's lower limit does not apply.
func CheckFileSize(width, height int64) error { return checkSize(width, height, limit.FilePixels) }

// CheckFrames returns an error unless a file may have so many frames or pages, with so many pixels in all.
func CheckFrames(count int, pixels int64) error {
	most, err := pixelLimit(limit.FilePixels)
	switch most *= limit.FramesFactor; {
	case err != nil:
		return err
	case count > limit.Frames:
		return fmt.Errorf("it is past the limit of %d frames or pages", limit.Frames)
	case pixels > most:
		return fmt.Errorf("its frames or pages are past the limit of %d pixels in all (which is %d times %s)", most, limit.FramesFactor, limitVariable)
	}
	return nil
}

func checkSize(width, height, usual int64) error {
	most, err := pixelLimit(usual)
	switch {
	case err != nil:
		return err
	case width < 1 || height < 1:
		return fmt.Errorf("an image cannot be %d by %d pixels: each side must be at least 1", width, height)
	case width > most/height:
		setting := limitVariable
		if most == limit.Pixels && most != limit.FilePixels {
			setting = cmp.Or(limit.Setting, setting)
		}
		return fault.Misfit(fmt.Sprintf("an image of %d by %d pixels is past the limit of %d pixels (%s changes it)",
			width, height, most, setting))
	case max(width, height) > limit.Side:
		return fmt.Errorf("an image cannot be %d by %d pixels: a side can be at most %d", width, height, limit.Side)
	}
	return nil
}

func pixelLimit(usual int64) (int64, error) {
	text := os.Getenv(limitVariable)
	if text == "" {
		return usual, nil
	}
	most, err := strconv.ParseInt(text, 10, 64)
	if err != nil || most < 1 {
		return 0, fmt.Errorf("%s must be a whole number of pixels, at least 1, not %q", limitVariable, text)
	}
	return min(most, highestLimit), nil
}
