package library

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/rt/option"
)

var (
	blendMode = word("mode", option.ParseBlendMode)
	gravity   = word("gravity", option.ParseGravity)
)

var composing = []*Entry{
	{
		Name: "Mask", Params: of(Image, "img mask"), Result: Image, Effects: makes, Go: inRaster("Mask"),
		Words: "putalpha copyopacity stencil clip",
		Doc: "Returns the image with its opacity scaled by a mask. In an opaque mask white keeps a pixel, black hides it and grey fades it. " +
			"A mask that has any transparency keeps what lies under its opaque parts, whatever their colour. One of another size is stretched to fit.",
		Example: "int shape = Create(400, 300, \"black\");\n" + `FillEllipse(shape, 0, 0, 400, 300, "white");` + "\n" +
			`int oval = Mask(Load("photo.jpg"), shape);` + "\n" + `Print(Alpha(GetPixel(oval, 200, 150)), " ", Alpha(GetPixel(oval, 5, 5)));`,
		Prints: "255 0",
	},
	{
		Name: "Transparent", Params: takes(img, colour, optional(Int, "tolerance", ir.NewInt(0, nowhere))), Result: Image, Effects: makes, Go: inRaster("Transparent"),
		Words: "chromakey colorkey greenscreen fuzz",
		Doc:   "Returns the image with a colour made transparent wherever it is. Red, green and blue may each differ from it by the tolerance, in levels from 0 to 255.",
		Example: `int paper = Create(4, 4, "#fafafa");` + "\n" +
			`Print(Alpha(GetPixel(Transparent(paper, "white"), 0, 0)), " ", Alpha(GetPixel(Transparent(paper, "white", 5), 0, 0)));`,
		Prints: "255 0",
	},
	{
		Name: "RemoveBackground", Params: takes(img, optional(Int, "tolerance", ir.NewInt(12, nowhere))), Result: Image, Effects: makes, Go: inRaster("RemoveBackground"),
		Words: "floodfill cutout knockout",
		Doc: "Returns the image with a plain background made transparent, from the edges inward, so the same colour inside the subject stays. " +
			"The background is the colour of the corners, or else the commonest along the edges, give or take the tolerance in each channel. The subject's rim is freed of it too.",
		Example: `int ring = Create(100, 100, "white");` + "\n" + `DrawEllipse(ring, 10, 10, 80, 80, "navy", 8);` + "\nring = RemoveBackground(ring);\n" +
			`Print(Alpha(GetPixel(ring, 5, 5)), " ", Alpha(GetPixel(ring, 50, 50)));`,
		Prints: "0 255",
	},
	{
		Name: "QRCode", Params: takes(of(String, "text"), of(Int, "size")), Result: Image, Effects: ir.Faults | ir.Allocates,
		Go:    ir.Symbol{Package: ir.RT + "/qr", Name: "Code"},
		Words: "qr qrencode barcode",
		Doc: "Returns a QR code of the text, black on white and exactly size by size. Its squares are whole pixels, inside a margin of at least four of them. " +
			"An empty text, one that does not fit in a code, and a size too small for one pixel a square are faults.",
		Example: `int code = QRCode("https://example.com", 330);` + "\n" + `Print(Width(code), " ", Red(GetPixel(code, 39, 39)), " ", Red(GetPixel(code, 40, 40)));`,
		Prints:  "330 255 0",
	},
}
