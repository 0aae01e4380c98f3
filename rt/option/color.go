package option

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
)

// ParseColor returns, as 0xTTRRGGBB, the colour written as a CSS name, #rgb,
// #rrggbb or #rrggbbaa, in any letter case.
func ParseColor(text string) (int32, error) {
	parse := namedColor
	word, isHex := strings.CutPrefix(strings.ToLower(text), "#")
	if isHex {
		parse = hexColor
	}
	colour, ok := parse(word)
	if !ok {
		return 0, fmt.Errorf("unknown colour %q: use a CSS name, #rgb, #rrggbb or #rrggbbaa", text)
	}
	return int32(colour), nil
}

func namedColor(name string) (uint32, bool) {
	// CSS has two names more than the SVG list in colornames.
	switch name {
	case "transparent":
		return 0xff000000, true
	case "rebeccapurple":
		return 0x663399, true
	}
	c, ok := colornames.Map[name]
	return uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B), ok
}

func hexColor(digits string) (uint32, bool) {
	value, err := strconv.ParseUint(digits, 16, 32)
	if err != nil {
		return 0, false
	}
	switch v := uint32(value); len(digits) {
	case 3:
		return (v&0xf00<<8 | v&0xf0<<4 | v&0xf) * 0x11, true
	case 6:
		return v, true
	case 8:
		return ^v<<24 | v>>8, true
	}
	return 0, false
}
