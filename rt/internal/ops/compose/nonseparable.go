package compose

import "github.com/imagen2go/imagen2go/rt/option"

// An rgb has channels from 0 to 1.
type rgb struct{ r, g, b float64 }

func rgbOf(c int32) rgb {
	return rgb{float64(c>>16&255) / 255, float64(c>>8&255) / 255, float64(c&255) / 255}
}

func (c rgb) packed() int32 { return level(c.r)<<16 | level(c.g)<<8 | level(c.b) }

// blendColours is for the modes that take some of hue, saturation and luminosity from each colour.
func blendColours(mode option.BlendMode, backdrop, source rgb) rgb {
	switch mode {
	case option.Hue:
		return source.withSaturation(backdrop.saturation()).withLuminosity(backdrop.luminosity())
	case option.Saturation:
		return backdrop.withSaturation(source.saturation()).withLuminosity(backdrop.luminosity())
	case option.Color:
		return source.withLuminosity(backdrop.luminosity())
	}
	return backdrop.withLuminosity(source.luminosity())
}

func (c rgb) lowest() float64     { return min(c.r, c.g, c.b) }
func (c rgb) highest() float64    { return max(c.r, c.g, c.b) }
func (c rgb) saturation() float64 { return c.highest() - c.lowest() }
func (c rgb) luminosity() float64 { return float64(0.3*c.r) + float64(0.59*c.g) + float64(0.11*c.b) }

// mapped moves one level to another, and scales each channel's distance from it.
func (c rgb) mapped(from, to, scale float64) rgb {
	return rgb{to + float64((c.r-from)*scale), to + float64((c.g-from)*scale), to + float64((c.b-from)*scale)}
}

func (c rgb) withSaturation(wanted float64) rgb {
	if c.saturation() == 0 {
		return rgb{}
	}
	return c.mapped(c.lowest(), 0, wanted/c.saturation())
}

// withLuminosity gives up as much saturation as it must to keep the channels in range.
func (c rgb) withLuminosity(wanted float64) rgb {
	const roundoff = 1e-9
	own, scale := c.luminosity(), 1.0
	if below := own - c.lowest(); below > wanted+roundoff {
		scale = wanted / below
	} else if above := c.highest() - own; above > 1-wanted+roundoff {
		scale = (1 - wanted) / above
	}
	return c.mapped(own, wanted, scale)
}
