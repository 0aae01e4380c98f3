package random

// The pixels and images of random IML programs.

const (
	pixelType typ = "pixel"
	imageType typ = "image"

	pixelForm  = "%s[%s, %s]"
	widthForm  = "%s.width"
	heightForm = "%s.height"
)

// channels are forms, from the lowest byte of a pixel.
var channels = []string{"%s.blue", "%s.green", "%s.red"}

// anchors defines the globals that stand in for literals, which pixels and images lack.
func (g *imlGenerator) anchors() sequence {
	create := func() *expr { return call("image::create", integer(g.width), integer(g.height)) }
	scrambled := binary(binary(variable("ink"), "*", integer(69069)), "+", integer(12345))
	return sequence{
		define("ink", pixelType, integer(g.IntN(1<<24))),
		define("sheet", imageType, create()),
		define("other", imageType, oneOf(g, create(), variable("sheet"))),
		block{eachPixel("sheet", assign(currentPixel("sheet"), set("ink", scrambled)))},
	}
}

// eachPixel runs s with at_x and at_y at every place in the image.
func eachPixel(image string, s stmt) sequence {
	over := func(counter, side string, body stmt) stmt {
		return loop{"for", set(counter, integer(0)), increment(counter), binary(variable(counter), "<", form(side, variable(image))), body}
	}
	return sequence{
		definition{typ: intType, names: []string{"at_x", "at_y"}, values: make([]*expr, 2)},
		over("at_y", heightForm, over("at_x", widthForm, s)),
	}
}

func currentPixel(image string) *expr {
	return form(pixelForm, variable(image), variable("at_x"), variable("at_y"))
}

// digest is a function that sums up an image, so that printing it shows any wrong pixel.
func (g *imlGenerator) digest() *function {
	return &function{result: intType, name: "digest", params: []symbol{{name: "picture", typ: imageType}}, body: block{
		define("sum", intType, nil),
		eachPixel("picture", set("sum", binary(binary(variable("sum"), "*", integer(31)), "+", currentPixel("picture")))),
		jump{"return", variable("sum")},
	}}
}

func (g *imlGenerator) pixelAt(depth int) *expr { return g.pixelOf(g.expr(imageType, depth), depth-1) }

func (g *imlGenerator) pixelOf(image *expr, depth int) *expr {
	if g.column != "" && !g.oneIn(4) {
		return form(pixelForm, image, variable(g.column), variable(g.row))
	}
	return form(pixelForm, image, g.coordinate(g.width, depth), g.coordinate(g.height, depth))
}

func (g *imlGenerator) coordinate(side, depth int) *expr {
	if v, ok := g.assignable(intType); ok && g.oneIn(8) {
		return set(v.name, integer(g.IntN(side)))
	}
	if g.risk > 0 && g.oneIn(4) {
		return g.far()
	}
	return g.below(side, depth)
}

func (g *imlGenerator) storeChannel(depth int) *expr {
	place := g.pixelAt(depth)
	if v, ok := g.assignable(pixelType); ok && g.oneIn(2) {
		place = variable(v.name)
	}
	v := g.given(intType, depth)
	if g.oneIn(2) {
		v = binary(v, "%", integer(300)) // or else it is seldom within the range
	}
	return assign(form(oneOf(g, channels...), place), v)
}

func (g *imlGenerator) pixelStore() stmt {
	switch g.IntN(4) {
	case 0:
		return assign(g.pixelAt(1), g.given(pixelType, 2))
	case 1:
		if v, ok := g.assignable(pixelType); ok {
			e := g.given(intType, 2)
			for _, channel := range channels {
				e = assign(form(channel, variable(v.name)), e)
			}
			return e
		}
	}
	return g.storeChannel(2)
}

// pixelLoop is a nest of the kind that may run in bands or as vectors.
func (g *imlGenerator) pixelLoop() stmt {
	defer func() { g.column, g.row = "", "" }()
	side := func(format string) *expr { return form(format, g.constant(imageType)) }
	g.open()
	defer g.close()
	return block{g.countTo(side(heightForm), func(row string) block {
		g.declare(symbol{name: row, typ: intType, counter: true}) // again, so that the next counter differs
		return block{g.countTo(side(widthForm), func(column string) block {
			g.column, g.row = column, row
			body := block{assign(g.pixelAt(0), g.given(pixelType, 2))}
			if g.oneIn(2) {
				body = append(body, oneOf(g, g.pixelStore(), stmt(g.storeChannel(1))))
			}
			return body
		})}
	})}
}

// far is 0, except in the trial at risk.
func (g *imlGenerator) far() *expr {
	return g.prepare("far", func(name string) stmt { return define(name, intType, binary(g.atRisk(), "*", integer(50))) })
}

func (g *imlGenerator) imageHazard() *expr {
	if g.oneIn(2) {
		return form(oneOf(g, channels...), form(pixelForm, g.leaf(imageType), g.far(), integer(g.IntN(g.height))))
	}
	none := g.prepare("none", func(name string) stmt {
		return sequence{define(name, imageType, nil), ifStmt{test: unary("!", g.atRisk()), then: set(name, variable("sheet"))}}
	})
	if g.oneIn(2) {
		return form(widthForm, none)
	}
	return form(oneOf(g, channels...), g.pixelOf(none, 0))
}
