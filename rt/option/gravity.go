package option

import "fmt"

// A Gravity says which part of a picture a crop keeps.
type Gravity struct {
	X, Y  float64 // the shares of the excess that are cut from the left and from the top
	Smart bool    // the picture's subject decides
}

// ParseGravity returns the gravity with the given name, in any letter case and with or without a hyphen.
func ParseGravity(name string) (Gravity, error) {
	switch joined(name) {
	case "northwest", "nw", "topleft", "lefttop":
		return Gravity{X: 0, Y: 0}, nil
	case "north", "n", "top":
		return Gravity{X: 0.5, Y: 0}, nil
	case "northeast", "ne", "topright", "righttop":
		return Gravity{X: 1, Y: 0}, nil
	case "west", "w", "left":
		return Gravity{X: 0, Y: 0.5}, nil
	case "center", "centre":
		return Gravity{X: 0.5, Y: 0.5}, nil
	case "east", "e", "right":
		return Gravity{X: 1, Y: 0.5}, nil
	case "southwest", "sw", "bottomleft", "leftbottom":
		return Gravity{X: 0, Y: 1}, nil
	case "south", "s", "bottom":
		return Gravity{X: 0.5, Y: 1}, nil
	case "southeast", "se", "bottomright", "rightbottom":
		return Gravity{X: 1, Y: 1}, nil
	case "smart", "attention":
		return Gravity{Smart: true}, nil
	}
	return Gravity{}, fmt.Errorf("unknown gravity %q: use center, north, northeast, east, southeast, south, southwest, west, northwest or smart", name)
}
