package option

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Saving holds the options of a save. Its zero value is what a save without any does.
type Saving struct {
	Progressive bool
	Lossless    bool
	Chroma      int // 420 or 444, or 0 to go by the quality
	MaxBytes    int64

	Effort, Loop       int // from 0 to 9; how often an animation is played, where 0 is for ever
	HasEffort, HasLoop bool
}

// UsualEffort is what a save makes unless it is told otherwise.
const UsualEffort = 4

// EffortOrUsual returns the effort to make, from 0 to 9.
func (s Saving) EffortOrUsual() int {
	if s.HasEffort {
		return s.Effort
	}
	return UsualEffort
}

// ParseSaving reads words with commas between, as in "progressive, max=100KB".
func ParseSaving(words string) (s Saving, err error) {
	for word := range strings.SplitSeq(words, ",") {
		name, value, _ := strings.Cut(strings.ToLower(word), "=")
		if problem := s.set(strings.TrimSpace(name), strings.TrimSpace(value)); problem != "" {
			return s, fmt.Errorf("wrong option %q: %s", strings.TrimSpace(word), problem)
		}
	}
	return s, nil
}

// set returns what is wrong with an option, or "".
func (s *Saving) set(name, value string) (problem string) {
	n, err := strconv.Atoi(value)
	within := func(least, most int) bool { return err == nil && least <= n && n <= most }
	ok := true
	switch name {
	case "":
		ok, problem = value == "", "it has no name"
	case "progressive":
		s.Progressive, ok, problem = true, value == "", "it takes no value"
	case "lossless":
		s.Lossless, ok, problem = true, value == "", "it takes no value"
	case "chroma":
		s.Chroma, ok, problem = n, n == 420 || n == 444, "use chroma=420 or chroma=444"
	case "effort":
		s.Effort, s.HasEffort, ok, problem = n, true, within(0, 9), "use effort=0 to effort=9"
	case "loop":
		s.Loop, s.HasLoop, ok, problem = n, true, within(0, math.MaxUint16), "use loop=1 to loop=65535, or loop=0 for ever"
	case "max":
		s.MaxBytes = parseBytes(value)
		ok, problem = s.MaxBytes > 0, "give a size, as in max=100KB or max=1.5MB"
	default:
		return "the options are progressive, lossless, chroma=, effort=, max= and loop="
	}
	if ok {
		return ""
	}
	return problem
}

// parseBytes returns 0 for what is no size.
func parseBytes(size string) int64 {
	for unit, bytes := range map[string]float64{"kb": 1e3, "mb": 1e6} {
		if digits, ok := strings.CutSuffix(size, unit); ok {
			if n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64); err == nil && n > 0 && n < 1e9 {
				return int64(math.Round(n * bytes))
			}
		}
	}
	return 0
}
