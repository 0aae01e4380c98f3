package metadata

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// A value is first made plain text, which is the same from EXIF and from XMP, and then shown in its tag's style.

// fieldText returns a field of EXIF as plain text.
func (t exifTag) fieldText(f ifd.Field, bigEndian bool) string {
	var values []string
	switch {
	case t.style == userComment:
		return decodeComment(f.Data, bigEndian)
	case t.style == windowsText:
		return decodeUTF16(f.Data, false)
	case f.Type == ifd.ASCII || f.Type == ifd.UTF8 || f.Type == ifd.Undefined:
		if t.name == "Copyright" { // the photographer's, and then the editor's
			parts := bytes.SplitN(f.Data, []byte{0}, 3)
			return decodeWestern(bytes.Join(parts[:min(len(parts), 2)], []byte("\n")))
		}
		return decodeWestern([]byte(f.String()))
	case f.Type == ifd.Rational && t.style == coordinate:
		return degrees(f.Float(0), f.Float(1), f.Float(2))
	case f.Type == ifd.Rational || f.Type == ifd.SRational:
		for ; len(f.Data) >= 8; f.Data = f.Data[8:] {
			n, d := binary.LittleEndian.Uint32(f.Data), binary.LittleEndian.Uint32(f.Data[4:])
			if f.Type == ifd.SRational {
				values = append(values, quotient(float64(int32(n)), float64(int32(d))))
			} else {
				values = append(values, quotient(float64(n), float64(d)))
			}
		}
	case f.Type == ifd.Byte || f.Type == ifd.Short || f.Type == ifd.Long || f.Type == ifd.SLong:
		for number := range slices.Chunk(f.Data, f.Type.Size()) {
			values = append(values, strconv.Itoa(ifd.Field{Type: f.Type, Data: number}.Int()))
		}
	}
	return strings.Join(values, " ")
}

// propertyText returns a value of XMP as plain text.
func (t exifTag) propertyText(value string) string {
	if n, d, ok := strings.Cut(value, "/"); ok && t.style >= decimal {
		return quotient(number(n), number(d))
	}
	if t.style == coordinate && strings.Contains(value, ",") { // as in 48,51.5N or 48,51,30N
		digits := strings.TrimRight(value, "NSEW")
		parts := strings.Split(digits+",0", ",")
		return signed(degrees(number(parts[0]), number(parts[1]), number(parts[2])), value[len(digits):])
	}
	isDate := strings.Contains(strings.ToLower(t.name), "date")
	switch {
	case fits(value, "9999-99-99T99:99"), isDate && fits(value, "9999-99-99"):
		return strings.Replace(strings.Replace(value, "-", ":", 2), "T", " ", 1)
	case isDate && fits(value, "9999-99"):
		return strings.Replace(value, "-", ":", 1)
	}
	return value
}

// fits reports whether a text starts like a pattern, in which 9 stands for any digit.
func fits(text, pattern string) bool {
	for i := range len(pattern) {
		if i == len(text) || text[i] != pattern[i] && (pattern[i] != '9' || text[i] < '0' || text[i] > '9') {
			return false
		}
	}
	return true
}

// number returns NaN for a text that is none.
func number(text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// digits returns a number to so many significant digits, or "" if it is not finite.
func digits(x float64, count int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', count, 64)
}

func quotient(n, d float64) string { return digits(n/d, 10) }

func degrees(whole, minutes, seconds float64) string {
	return digits(whole+(minutes+seconds/60)/60, 15)
}

// signed makes a value negative if it lies south, west or below the sea.
func signed(value, reference string) string {
	if number(value) > 0 && hasName("S W 1", reference) {
		return "-" + value
	}
	return value
}

// shown returns plain text in the tag's style.
func (q query) shown(value string) string {
	if q.raw || value == "" {
		return value
	}
	if q.style == choice {
		return q.chosen(value)
	}
	x := number(value)
	if !(math.Abs(x) < 1e12) {
		return value
	}
	switch q.style {
	case seconds:
		if 1e-12 < x && x < 0.25001 {
			return fmt.Sprintf("1/%.0f", math.Floor(1/x+0.5))
		}
		return strings.TrimSuffix(fmt.Sprintf("%.1f", x), ".0")
	case aperture:
		if x <= 0 {
			return value
		} else if x < 1 {
			return fmt.Sprintf("%.2f", x)
		}
		return fmt.Sprintf("%.1f", x)
	case stops:
		return inStops(x)
	case focalLength:
		return fmt.Sprintf("%.1f mm", x)
	case millimetres:
		return value + " mm"
	case coordinate:
		side, hundredths := q.choices[:1], int64(math.Round(math.Abs(x)*360000))
		if x < 0 {
			side = q.choices[1:]
		}
		return fmt.Sprintf(`%d deg %d' %.2f" %s`, hundredths/360000, hundredths/6000%60, float64(hundredths%6000)/100, side)
	case altitude:
		metres := digits(math.Trunc(math.Abs(x)*10)/10, 15)
		if x < 0 {
			return metres + " m Below Sea Level"
		}
		return metres + " m Above Sea Level"
	}
	return value
}

func (t exifTag) chosen(value string) string {
	for pair := range strings.SplitSeq(t.choices, ";") {
		if words, ok := strings.CutPrefix(pair, value+"="); ok {
			return words
		}
	}
	if math.IsNaN(number(value)) {
		return value
	}
	return "Unknown (" + value + ")"
}

// inStops writes whole, half and third stops as cameras do.
func inStops(x float64) string {
	if x == 0 {
		return "0"
	}
	for i, under := range [...]string{"", "/2", "/3"} {
		parts := x * 1.00001 * float64(i+1)
		if math.Trunc(parts)/parts > 0.999 {
			return fmt.Sprintf("%+d%s", int64(parts), under)
		}
	}
	return fmt.Sprintf("%+.3g", x)
}
