// Package icctest builds ICC profiles for tests.
package icctest

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
)

// Tags are the content of a profile's tags, by name.
type Tags map[string]string

// Profile returns a profile from a device's space to a connection space.
func Profile(version byte, space, connection string, tags Tags) []byte {
	head := make([]byte, 128)
	head[8] = version
	copy(head[12:], "mntr"+space+connection)
	copy(head[36:], "acsp")
	copy(head[68:], Fixed(0.9642, 1, 0.8249))
	table, content := Longs(len(tags)), ""
	for _, name := range slices.Sorted(maps.Keys(tags)) {
		table += name + Longs(132+12*len(tags)+len(content), len(tags[name]))
		content += Padded(tags[name])
	}
	copy(head, Longs(128+len(table)+len(content)))
	return append(head, table+content...)
}

// Primaries are the XYZ of red, green and blue, adapted to D50.
type Primaries [3][3]float64

// The primaries of well-known spaces.
var (
	SRGB      = Primaries{{0.43607, 0.22249, 0.01392}, {0.38515, 0.71687, 0.09708}, {0.14307, 0.06061, 0.71410}}
	DisplayP3 = Primaries{{0.51512, 0.24120, -0.00105}, {0.29198, 0.69225, 0.04189}, {0.15710, 0.06657, 0.78407}}
	AdobeRGB  = Primaries{{0.60974, 0.31111, 0.01947}, {0.20528, 0.62567, 0.06087}, {0.14919, 0.06322, 0.74457}}
	ProPhoto  = Primaries{{0.79767, 0.28804, 0}, {0.13519, 0.71188, 0}, {0.03134, 0.00009, 0.82491}}
)

// Profile returns a profile with these primaries, and one curve for all three.
func (p Primaries) Profile(curve string) []byte {
	tags := Tags{}
	for i, name := range []string{"r", "g", "b"} {
		tags[name+"XYZ"], tags[name+"TRC"] = Typed("XYZ ", Fixed(p[i][:]...)), curve
	}
	return Profile(4, "RGB ", "XYZ ", tags)
}

// The curves of sRGB and of plain light.
var (
	SRGBCurve = Parametric(3, 2.4, 1/1.055, 0.055/1.055, 1/12.92, 0.04045)
	Linear    = Sampled()
)

// Parametric returns a para curve.
func Parametric(kind int, parameters ...float64) string {
	return Typed("para", Shorts(kind, 0)+Fixed(parameters...))
}

// Sampled returns a curv curve.
func Sampled(points ...int) string { return Typed("curv", Longs(len(points))+Shorts(points...)) }

// Typed returns content after the name of its type.
func Typed(kind, content string) string { return kind + Longs(0) + content }

// Padded fills content up to a multiple of four bytes.
func Padded(content string) string { return content + Longs(0)[:-len(content)&3] }

// Shorts encodes 16-bit numbers.
func Shorts(numbers ...int) string {
	var out []byte
	for _, n := range numbers {
		out = binary.BigEndian.AppendUint16(out, uint16(n))
	}
	return string(out)
}

// Longs encodes 32-bit numbers.
func Longs(numbers ...int) (out string) {
	for _, n := range numbers {
		out += Shorts(n>>16, n)
	}
	return out
}

// Fixed encodes numbers with 16 fractional bits.
func Fixed(numbers ...float64) (out string) {
	for _, x := range numbers {
		out += Longs(int(math.Round(x * 65536)))
	}
	return out
}
