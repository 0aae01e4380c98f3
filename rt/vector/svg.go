package vector

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/geom"
	"github.com/imagen2go/imagen2go/rt/internal/paint"
)

// Positions are written in pixels, to a hundredth.
const hundredths = 100

// An svg is a file in the course of being written.
type svg struct {
	*scene
	bytes.Buffer
	traced []geom.Point
}

func (sc *scene) writeSVG(w io.Writer) error {
	f := &svg{scene: sc}
	fmt.Fprintf(f, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"`+
		` fill="none" stroke-linecap="round">`+"\n", sc.width, sc.height)
	if ink := paint.InkOf(sc.background); ink.Opacity > 0 {
		fmt.Fprintf(f, "<rect width=\"%d\" height=\"%d\"%s/>\n", sc.width, sc.height, style{ink: ink, filled: true}.attributes())
	}
	var run []*shape
	for i := range sc.shapes {
		s := &sc.shapes[i]
		if !sc.shows(s) {
			continue
		}
		if len(run) > 0 && run[0].style != s.style {
			f.group(run)
			run = run[:0]
		}
		run = append(run, s)
	}
	f.group(run)
	f.WriteString("</svg>\n")
	_, err := f.WriteTo(w)
	return err
}

// group writes shapes that have one style.
func (f *svg) group(run []*shape) {
	switch {
	case len(run) == 1:
		f.shape(run[0], run[0].attributes())
	case len(run) > 1:
		fmt.Fprintf(f, "<g%s>\n", run[0].attributes())
		for _, s := range run {
			f.shape(s, "")
		}
		f.WriteString("</g>\n")
	}
}

func (s style) attributes() string {
	property := "stroke"
	if s.filled {
		property = "fill"
	}
	text := fmt.Sprintf(` %s="#%06x"`, property, s.ink.RGB)
	if rgb := s.ink.RGB; rgb>>4&0x0f0f0f == rgb&0x0f0f0f {
		text = fmt.Sprintf(` %s="#%x%x%x"`, property, rgb>>20, rgb>>8&15, rgb&15)
	}
	if s.ink.Opacity < 1 {
		text += fmt.Sprintf(` %s-opacity="%s"`, property, number(s.ink.Opacity, 1000))
	}
	if !s.filled && s.width != 1 {
		text += fmt.Sprintf(` stroke-width="%s"`, number(s.width, 1000))
	}
	return text
}

func (f *svg) shape(s *shape, attributes string) {
	if s.kind == ellipse {
		if f.oval(s, attributes) {
			return
		}
		attributes += ` stroke-linejoin="round"`
	}
	if f.traced = f.trace(f.traced, s); len(f.traced) == 0 {
		return
	}
	f.WriteString(`<path d="M`)
	f.course(f.traced)
	if s.closed() {
		f.WriteByte('z')
	}
	fmt.Fprintf(f, "\"%s/>\n", attributes)
}

// course writes a point and the steps from it. They are steps between rounded
// points, so errors do not add up.
func (f *svg) course(points []geom.Point) {
	var at geom.Point
	steps := 0
	for i, p := range points {
		p = geom.Point{X: math.Round(p.X * hundredths), Y: math.Round(p.Y * hundredths)}
		// A dot needs one step of no length.
		if i > 0 && p == at && (steps > 0 || i < len(points)-1) {
			continue
		}
		if i > 0 {
			if steps++; steps == 1 {
				f.WriteByte('l')
			}
		}
		f.coordinate(p.X - at.X)
		f.coordinate(p.Y - at.Y)
		at = p
	}
	if len(points) == 1 {
		f.WriteString("h0")
	}
}

func (f *svg) coordinate(v float64) {
	if last := f.Bytes()[f.Len()-1]; v >= 0 && '0' <= last && last <= '9' {
		f.WriteByte(' ')
	}
	f.WriteString(number(v/hundredths, hundredths))
}

// oval writes an ellipse as one, unless viewers would get it wrong: they drop
// a flat one, misplace a vast one, and leave a hole in one that its stroke fills.
func (f *svg) oval(s *shape, attributes string) bool {
	e := f.ellipse(s)
	e = geom.Ellipse{Origin: f.pixel(e.Origin), X: f.step(e.X), Y: f.step(e.Y)}
	major, minor := e.Radii()
	if !(minor >= max(0.05, s.width/2) && major <= float64(max(f.width, f.height))) {
		return false
	}
	x, y, rx, ry := number(e.Origin.X, hundredths), number(e.Origin.Y, hundredths), number(major, hundredths), number(minor, hundredths)
	if rx == ry {
		fmt.Fprintf(f, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"%s/>\n", x, y, rx, attributes)
		return true
	}
	xs, ys := geom.Point{X: e.X.X, Y: e.Y.X}, geom.Point{X: e.X.Y, Y: e.Y.Y}
	switch tilt := number(rt.Atan2(2*xs.Dot(ys), xs.Dot(xs)-ys.Dot(ys))*(90/math.Pi), 1000); tilt {
	case "0":
	case "90", "-90":
		rx, ry = ry, rx
	default:
		attributes = fmt.Sprintf(` transform="rotate(%s %s %s)"%s`, tilt, x, y, attributes)
	}
	fmt.Fprintf(f, "<ellipse cx=\"%s\" cy=\"%s\" rx=\"%s\" ry=\"%s\"%s/>\n", x, y, rx, ry, attributes)
	return true
}

// number rounds to a whole count of parts of one, and spells that as briefly as it can.
func number(v, parts float64) string {
	if v = math.Round(v*parts) / parts; v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'f', -1, 64)
	switch {
	case v <= -1 || v >= 1:
		return text
	case v < 0:
		return "-" + text[2:]
	}
	return text[1:]
}
