package random

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
)

// SIGL's drawings: how they are made, what they should be, and what the SVG says.
// A program draws only straight lines, whose ends and style show the whole pen.

const reach = 2000 // of the view, each way from the origin; a unit is a pixel

var drawingArguments = []string{
	"--size", fmt.Sprintf("%dx%[1]d", 2*reach), "--view", fmt.Sprintf("-%d,-%[1]d,%[1]d,%[1]d", reach), "--output",
}

func (g *siglGenerator) drawing(depth int) stmt {
	small := func() *expr { return binary(g.expr(intType, 1), "%", integer(10)) }
	fifths := func() *expr { return binary(g.below(7, 1), "/", integer(5)) }
	factor := func() *expr { return choice(g.test(1), oneOf(g, integer(2), integer(-1)), literal(0.75)) }
	line := func() *expr { return call("line", small(), small(), binary(small(), "+", integer(30)), small()) }
	var head *expr
	switch g.IntN(9) {
	case 0:
		return sequence{call("color", fifths(), fifths(), fifths()), line()}
	case 1:
		return ifStmt{test: g.test(1), then: call("color", fifths(), integer(0), integer(1))}
	case 2:
		return call("stroke", binary(g.below(4, 1), "+", integer(1)))
	case 3, 4:
		head = call("translate", small(), small())
	case 5:
		head = call("rotate", binary(small(), "*", integer(25)))
	case 6:
		head = call("scale", []*expr{factor(), factor()}[:1+g.IntN(2)]...)
	default:
		return line()
	}
	return sequence{framed{head, append(block{line()}, g.block(depth-1)...)}, line()}
}

type pen struct {
	origin, right, up complex128 // where (0, 0) goes, and the two unit steps
	style
}

type style struct {
	colour [3]uint8
	width  float64
}

type segment struct {
	from, to complex128
	style
}

func newPen() pen { return pen{right: 1, up: 1i, style: style{width: 1}} }

func (p pen) step(x, y float64) complex128 { return complex(x, 0)*p.right + complex(y, 0)*p.up }

func (m *siglMachine) draw(name string, values []value) {
	var args []float64
	for _, v := range values {
		args = append(args, toReal(v))
	}
	switch p := &m.pen; name {
	case "translate":
		p.origin += p.step(args[0], args[1])
	case "rotate":
		sin, cos := math.Sincos(args[0] * math.Pi / 180)
		p.right, p.up = p.step(cos, sin), p.step(-sin, cos)
	case "scale":
		p.right, p.up = p.step(args[0], 0), p.step(0, args[len(args)-1])
	case "color":
		for i, part := range args {
			p.colour[i] = uint8(math.Round(255 * min(max(part, 0), 1)))
		}
	case "stroke":
		p.width = args[0]
	case "line":
		s := segment{p.origin + p.step(args[0], args[1]), p.origin + p.step(args[2], args[3]), p.style}
		if max(extent(s.from), extent(s.to)) > reach {
			panic(outcome{unknown: true}) // it would be clipped
		}
		m.drawing = append(m.drawing, s)
	}
}

func extent(z complex128) float64 { return max(math.Abs(real(z)), math.Abs(imag(z))) }

// sameDrawing allows for the SVG's two decimals.
func sameDrawing(a, b []segment) bool {
	return slices.EqualFunc(a, b, func(a, b segment) bool {
		return a.style == b.style && extent(a.from-b.from) < 0.02 && extent(a.to-b.to) < 0.02
	})
}

// readDrawing returns the lines of an SVG file.
func readDrawing(svg []byte) (drawing []segment, err error) {
	inherited := []map[string]string{{"stroke-width": "1"}}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			attributes := maps.Clone(inherited[len(inherited)-1])
			for _, a := range token.Attr {
				attributes[a.Name.Local] = a.Value
			}
			inherited = append(inherited, attributes)
			if token.Name.Local == "path" {
				s, err := readSegment(attributes)
				if err != nil {
					return nil, err
				}
				drawing = append(drawing, s)
			}
		case xml.EndElement:
			if inherited = inherited[:len(inherited)-1]; len(inherited) == 1 {
				return drawing, nil
			}
		}
	}
}

var (
	linePath    = regexp.MustCompile(`^M(-?[\d.]+) ?(-?[\d.]+)l(-?[\d.]+) ?(-?[\d.]+)$`)
	shortColour = regexp.MustCompile(`^#(.)(.)(.)$`)
)

func readSegment(attributes map[string]string) (s segment, err error) {
	match := linePath.FindStringSubmatch(attributes["d"])
	if match == nil {
		return s, fmt.Errorf("the path %q is not one line", attributes["d"])
	}
	var n [5]float64
	for i, text := range append(match[1:], attributes["stroke-width"]) {
		if n[i], err = strconv.ParseFloat(text, 64); err != nil {
			return s, err
		}
	}
	s.from = complex(n[0]-reach, reach-n[1])
	s.to, s.width = s.from+complex(n[2], -n[3]), n[4]
	colour := shortColour.ReplaceAllString(attributes["stroke"], "#$1$1$2$2$3$3")
	_, err = fmt.Sscanf(colour, "#%02x%02x%02x", &s.colour[0], &s.colour[1], &s.colour[2])
	return s, err
}
