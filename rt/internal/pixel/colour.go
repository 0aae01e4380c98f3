package pixel

// Alpha returns a colour's opacity, from 0 to 255.
func Alpha(c int32) int32 { return ^c >> 24 & 255 }

// WithAlpha returns a colour with another opacity.
func WithAlpha(c, alpha int32) int32 { return c&^Clear | ^alpha<<24 }

// Channels returns a colour's red, green and blue.
func Channels(c int32) [3]int32 { return [3]int32{c >> 16 & 255, c >> 8 & 255, c & 255} }

// Distance returns the most by which two colours differ in red, green or blue.
func Distance(a, b int32) int32 {
	red, green, blue := a>>16&255-b>>16&255, a>>8&255-b>>8&255, a&255-b&255
	return max(red, -red, green, -green, blue, -blue)
}

// Median returns the colour that has the median of each channel, transparency included.
func Median(colours []int32) (median int32) {
	for shift := 0; shift < 32; shift += 8 {
		var counts [256]int
		for _, c := range colours {
			counts[c>>shift&255]++
		}
		level := 0
		for below := counts[0]; 2*below < len(colours); below += counts[level] {
			level++
		}
		median |= int32(level) << shift
	}
	return median
}
