package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var (
	imgAndBox = takes(img, of(Int, "x y w h"))
	thickness = optional(Int, "thickness", ir.NewInt(1, nowhere))
)

// onSheet returns an example that makes calls on a black image.
func onSheet(calls, check string) string {
	return `int sheet = Create(100, 100, "black");` + "\n" + calls + "\n" + check
}

var drawing = []*Entry{
	{
		Name: "GetPixel", Params: takes(img, of(Int, "x y")), Result: Colour, Effects: reads, Intrinsic: ir.GetPixel, Go: onImage("GetPixel"),
		Doc:     "Returns the colour of a pixel. A place outside the image is a fault.",
		Example: `Print(Red(GetPixel(Create(4, 4, "red"), 3, 3)));`, Prints: "255",
	},
	{
		Name: "SetPixel", Params: takes(img, of(Int, "x y"), colour), Effects: writes, Intrinsic: ir.SetPixel, Go: onImage("SetPixel"),
		Words:   "putpixel point",
		Doc:     "Replaces a pixel, transparency included. A place outside the image is a fault.",
		Example: "int dots = Create(4, 4);\n" + `SetPixel(dots, 1, 2, "blue");` + "\nPrint(GetPixel(dots, 1, 2));", Prints: "255",
	},
	{
		Name: "Paste", Params: takes(of(Image, "dst src"), of(Int, "x y"), optional(Int, "percent", ir.NewInt(100, nowhere)),
			further(blendMode, "mode", ir.NewString("normal", nowhere), inRaster("PasteBlended"))),
		Effects: reads | writes, Go: inRaster("Paste"),
		Words: "composite overlay watermark blend blit opacity multiply screen",
		Doc: "Lays src over dst with its top left corner at (x, y), at percent of its own opacity. What falls outside is left out. " +
			"The mode is one of CSS's: `normal`, `multiply`, `screen`, `overlay`, `darken`, `lighten`, `color-dodge`, `color-burn`, " +
			"`hard-light`, `soft-light`, `difference`, `exclusion`, `hue`, `saturation`, `color` or `luminosity`.",
		Example: onSheet(`Paste(sheet, Create(20, 20, "red"), 10, 10, 40);`+"\n"+`Paste(sheet, Create(5, 5, "gray"), 20, 20, 100, "multiply");`,
			`Print(Red(GetPixel(sheet, 10, 10)), " ", Red(GetPixel(sheet, 20, 20)), " ", Red(GetPixel(sheet, 30, 30)));`),
		Prints: "102 51 0",
	},
	{
		Name: "FillRect", Params: takes(imgAndBox, colour, optional(Int, "radius", ir.NewInt(0, nowhere))), Effects: reads | writes, Go: inRaster("FillRect"),
		Words: "rectangle roundrectangle rounded box",
		Doc: "Lays a colour over the w by h pixels whose top left is (x, y). The radius rounds the corners, up to half the shorter side. " +
			"In every drawing routine, a size or thickness of 0 draws nothing and a negative one is a fault.",
		Example: onSheet(`FillRect(sheet, 10, 10, 80, 40, "red", 12);`,
			`Print(Red(GetPixel(sheet, 50, 10)), " ", Red(GetPixel(sheet, 10, 10)));`),
		Prints: "255 0",
	},
	{
		Name: "DrawRect", Params: takes(imgAndBox, colour, thickness), Effects: reads | writes, Go: inRaster("DrawRect"),
		Words: "rectangle outline border box",
		Doc:   "Draws the outline of a rectangle. Its thickness lies inside the box.",
		Example: onSheet(`DrawRect(sheet, 10, 10, 80, 40, "red", 2);`,
			`Print(Red(GetPixel(sheet, 11, 30)), " ", Red(GetPixel(sheet, 12, 30)));`),
		Prints: "255 0",
	},
	{
		Name: "FillEllipse", Params: takes(imgAndBox, colour), Effects: reads | writes, Go: inRaster("FillEllipse"),
		Words: "circle oval disc",
		Doc:   "Fills the ellipse that touches the four sides of a box.",
		Example: onSheet(`FillEllipse(sheet, 0, 0, 100, 60, "red");`,
			`Print(Red(GetPixel(sheet, 50, 30)), " ", Red(GetPixel(sheet, 5, 5)));`),
		Prints: "255 0",
	},
	{
		Name: "DrawEllipse", Params: takes(imgAndBox, colour, thickness), Effects: reads | writes, Go: inRaster("DrawEllipse"),
		Words: "circle oval ring outline",
		Doc:   "Draws the ring between the ellipse of a box and the one whose radii are shorter by the thickness.",
		Example: onSheet(`DrawEllipse(sheet, 0, 0, 100, 60, "red", 4);`,
			`Print(Red(GetPixel(sheet, 50, 2)), " ", Red(GetPixel(sheet, 50, 30)));`),
		Prints: "255 0",
	},
	{
		Name: "FillPie", Params: takes(imgAndBox, of(Int, "from to"), colour), Effects: reads | writes, Go: inRaster("FillPie"),
		Words: "pieslice sector wedge",
		Doc: "Fills a slice of a box's ellipse, clockwise between two angles in degrees, where 0 points right and 90 down. " +
			"Equal angles draw nothing, and `to` at 360 or more past `from` draws it all. Opaque slices meet without a seam.",
		Example: onSheet(`FillPie(sheet, 0, 0, 100, 100, 0, 90, "red");`,
			`Print(Red(GetPixel(sheet, 70, 70)), " ", Red(GetPixel(sheet, 70, 30)));`),
		Prints: "255 0",
	},
	{
		Name: "FillTriangle", Params: takes(img, of(Int, "x1 y1 x2 y2 x3 y3"), colour), Effects: reads | writes, Go: inRaster("FillTriangle"),
		Doc: "Fills a triangle. Each point is the top left corner of its pixel, as a rectangle's is.",
		Example: onSheet(`FillTriangle(sheet, 50, 0, 100, 100, 0, 100, "red");`,
			`Print(Red(GetPixel(sheet, 50, 50)), " ", Red(GetPixel(sheet, 10, 10)));`),
		Prints: "255 0",
	},
	{
		Name: "DrawLine", Params: takes(img, of(Int, "x1 y1 x2 y2"), colour, thickness), Effects: reads | writes, Go: inRaster("DrawLine"),
		Doc: "Draws a line with flat ends through the centres of two pixels, and includes both. " +
			"A level or upright line covers whole pixels: an even thickness has its extra row below, or its extra column on the right.",
		Example: onSheet(`DrawLine(sheet, 10, 20, 90, 20, "red");`,
			`Print(Red(GetPixel(sheet, 90, 20)), " ", Red(GetPixel(sheet, 90, 21)));`),
		Prints: "255 0",
	},
	{
		Name: "FillGradient", Params: takes(imgAndBox, of(Colour, "from to"), of(Int, "degrees"),
			further(Int, "dither", ir.NewInt(0, nowhere), inRaster("FillGradientDithered"))),
		Effects: reads | writes, Go: inRaster("FillGradient"),
		Words: "banding",
		Doc: "Lays a linear gradient over a box, with exactly `from` at its first pixel and `to` at its last. " +
			"The degrees go clockwise: 0 runs left to right and 90 top to bottom. Colours blend as in `Mix`. " +
			"A dither of 1 mixes neighbouring levels in a fine pattern, so that a slow gradient shows no bands.",
		Example: onSheet(`FillGradient(sheet, 0, 0, 100, 100, "red", "blue", 90);`,
			`Print(Red(GetPixel(sheet, 50, 0)), " ", Red(GetPixel(sheet, 50, 33)), " ", Red(GetPixel(sheet, 50, 99)));`),
		Prints: "255 170 0",
	},
}
