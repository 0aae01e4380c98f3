package sigl

import (
	"sync"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

var universe = sync.OnceValue(func() *symbols.Scope {
	const lasts = " It holds to the end of the block, and in the functions called from there."
	return infer.NewUniverse(Dialect,
		infer.Builtin("polygon", "points", "", "Draws a closed path through two or more points, written as { {x, y}, {x, y} }."),
		infer.Builtin("line", "x1:real y1:real x2:real y2:real", "", "Draws a straight line. Written as line { {x, y}, {x, y} }, it draws an open path."),
		infer.Builtin("ellipse", "rx:real ry:real", "", "Draws an ellipse with these radii around the origin."),
		infer.Builtin("circle", "r:real", "", "Draws a circle with this radius around the origin."),
		infer.Builtin("translate", "x:real y:real", "", "Moves what the block after it draws. y points up."),
		infer.Builtin("rotate", "degrees:real", "", "Turns what the block after it draws, counter-clockwise about the origin."),
		infer.Builtin("scale", "x:real [y:real]", "", "Stretches what the block after it draws. One factor serves for both axes. Strokes keep their width."),
		infer.Builtin("color", "red:real green:real blue:real", "", "Sets the colour, from parts that run from 0 to 1."+lasts),
		infer.Builtin("fill", "on:boolean", "", "Says whether closed shapes are filled, in place of being outlined."+lasts),
		infer.Builtin("stroke", "pixels:real", "", "Sets the width of outlines, which no scaling changes."+lasts),
		infer.Builtin("opacity", "a:real", "", "Sets how much a shape covers what is behind it, from 0 to 1."+lasts),
	)
})
