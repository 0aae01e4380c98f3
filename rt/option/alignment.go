package option

import (
	"fmt"
	"strings"
)

// An Alignment says where a line of text lies in its box.
type Alignment int

// The alignments.
const (
	Left Alignment = iota
	Center
	Right
)

// ParseAlignment returns the alignment with the given name, in any letter case.
func ParseAlignment(name string) (Alignment, error) {
	switch strings.ToLower(name) {
	case "left":
		return Left, nil
	case "center", "centre":
		return Center, nil
	case "right":
		return Right, nil
	}
	return 0, fmt.Errorf("unknown alignment %q: use left, center or right", name)
}
