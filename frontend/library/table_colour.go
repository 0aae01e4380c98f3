package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var colours = []*Entry{
	{
		Name: "RGB", Params: of(Int, "r g b"), Result: Colour, Effects: ir.Pure, Intrinsic: ir.RGB, Go: inRaster("RGB"),
		Doc:     "Returns an opaque colour. Each channel is clamped to 0..255.",
		Example: `Print(RGB(0, 1, 300));`, Prints: "511",
	},
	{
		Name: "RGBA", Params: of(Int, "r g b a"), Result: Colour, Effects: ir.Pure, Intrinsic: ir.RGBA, Go: inRaster("RGBA"),
		Doc:     "Returns a colour with an alpha, from 0 for transparent to 255 for opaque.",
		Example: `Print(Alpha(RGBA(255, 0, 0, 128)));`, Prints: "128",
	},
	{
		Name: "Color", Params: of(colourName, "name"), Result: Colour, Effects: ir.Faults, Intrinsic: ir.ParseColour, Go: inRaster("Color"),
		Words:   "colour getrgb",
		Doc:     "Returns the colour for a CSS name, `#rgb`, `#rrggbb` or `#rrggbbaa`.",
		Example: `Print(Color("navy") == Color("#000080"));`, Prints: "1",
	},
	{
		Name: "Red", Params: colour, Result: Int, Effects: ir.Pure, Intrinsic: ir.Red, Go: inRaster("Red"),
		Doc:     "Returns the red channel, from 0 to 255.",
		Example: `Print(Red("orange"));`, Prints: "255",
	},
	{
		Name: "Green", Params: colour, Result: Int, Effects: ir.Pure, Intrinsic: ir.Green, Go: inRaster("Green"),
		Doc:     "Returns the green channel, from 0 to 255.",
		Example: `Print(Green("orange"));`, Prints: "165",
	},
	{
		Name: "Blue", Params: colour, Result: Int, Effects: ir.Pure, Intrinsic: ir.Blue, Go: inRaster("Blue"),
		Doc:     "Returns the blue channel, from 0 to 255.",
		Example: `Print(Blue("#123"));`, Prints: "51",
	},
	{
		Name: "Alpha", Params: colour, Result: Int, Effects: ir.Pure, Intrinsic: ir.Alpha, Go: inRaster("Alpha"),
		Doc:     "Returns the alpha, from 0 for transparent to 255 for opaque.",
		Example: `Print(Alpha("#ff000080"));`, Prints: "128",
	},
	{
		Name: "Mix", Params: takes(of(Colour, "a b"), of(Int, "percent")), Result: Colour, Effects: ir.Pure, Intrinsic: ir.Mix, Go: inRaster("Mix"),
		Words:   "blend lerp interpolate",
		Doc:     "Returns a blend of two colours: 0 percent gives a, and 100 gives b.",
		Example: `Print(Red(Mix("black", "white", 20)));`, Prints: "51",
	},
}
