package metadata

import "math"

// A Density is pixels to the inch, across and down. The zero value is unknown.
type Density struct{ X, Y float64 }

// Known reports whether d gives a size in print. Some writers put 1 by 1 where they know none.
func (d Density) Known() bool { return d.X > 0 && d.Y > 0 && d != Density{1, 1} }

const inchesPerMetre = 1 / 0.0254

// PerMetre returns the density for pixels to the metre. Where those are a whole number
// to the inch, rounded either way, it gives that number.
func PerMetre(x, y uint32) Density {
	perInch := func(n float64) float64 {
		if whole := math.Round(n / inchesPerMetre); math.Abs(float64(whole*inchesPerMetre)-n) < 1 {
			return whole
		}
		return n / inchesPerMetre
	}
	return Density{perInch(float64(x)), perInch(float64(y))}
}

// Whole returns the pixels in a length of so many metres, and whether both counts are from 1 to most.
func (d Density) Whole(metres float64, most uint32) (x, y uint32, ok bool) {
	across, down := math.Round(d.X*metres*inchesPerMetre), math.Round(d.Y*metres*inchesPerMetre)
	if !d.Known() || min(across, down) < 1 || max(across, down) > float64(most) {
		return 0, 0, false
	}
	return uint32(across), uint32(down), true
}

// SettleDensity takes the first of a file's claims, or else the EXIF's: a program that
// sets the container's density often copies the EXIF unread. But 72 gives way to any
// other, since cameras and libraries write that when nobody has chosen.
func (m *Metadata) SettleDensity(claims ...Density) {
	for _, d := range append(claims, m.EXIFDensity()) {
		if d.Known() && (!m.Density.Known() || m.Density == Density{72, 72}) {
			m.Density = d
		}
	}
}

// DensityInEXIF is for a format that has no other place for a density. It makes EXIF
// for one if there is none. Refreshed has put it in any that there is.
func (m Metadata) DensityInEXIF(width, height int) Metadata {
	const onlyUpright = "MM\x00*\x00\x00\x00\x08\x00\x01" + "\x01\x12\x00\x03\x00\x00\x00\x01\x00\x01\x00\x00" + "\x00\x00\x00\x00"
	if len(m.EXIF) == 0 && m.Density.Known() {
		m.EXIF = refreshEXIF([]byte(onlyUpright), width, height, m.Density, unchanged)
	}
	return m
}
