package option

import (
	"fmt"
	"strings"
)

// A BlendMode says how a colour mixes with the one below it.
type BlendMode int

// The blend modes of CSS. Those before Hue are separable: they treat each channel by itself.
const (
	Normal BlendMode = iota
	Multiply
	Screen
	Overlay
	Darken
	Lighten
	ColorDodge
	ColorBurn
	HardLight
	SoftLight
	Difference
	Exclusion
	Hue
	Saturation
	Color
	Luminosity
)

const blendModes = "normal, multiply, screen, overlay, darken, lighten, color-dodge, color-burn, " +
	"hard-light, soft-light, difference, exclusion, hue, saturation, color, luminosity"

// ParseBlendMode returns the mode with the given name, in any letter case and with or without its hyphen.
func ParseBlendMode(name string) (BlendMode, error) {
	wanted := strings.Replace(joined(name), "colour", "color", 1)
	for mode, known := range strings.Split(blendModes, ", ") {
		if joined(known) == wanted {
			return BlendMode(mode), nil
		}
	}
	return 0, fmt.Errorf("unknown blend mode %q: use one of %s", name, blendModes)
}

// joined returns a name in small letters, with nothing between its words.
func joined(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return c == '-' || c == '_' || c == ' ' }), "")
}
