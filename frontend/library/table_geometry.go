package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var size = []*Entry{
	{
		Name: "Width", Params: img, Result: Int, Effects: ir.Faults, Intrinsic: ir.Width, Go: onImage("Width"),
		Words:   "size dimensions identify columns",
		Doc:     "Returns the width in pixels. It does not need to decode the picture.",
		Example: `Print(Width(Load("photo.jpg")));`, Prints: "400",
	},
	{
		Name: "Height", Params: img, Result: Int, Effects: ir.Faults, Intrinsic: ir.Height, Go: onImage("Height"),
		Words:   "size dimensions identify rows",
		Doc:     "Returns the height in pixels. It does not need to decode the picture.",
		Example: `Print(Height(Load("photo.jpg")));`, Prints: "300",
	},
}

var geometry = []*Entry{
	{
		Name: "Resize", Params: takes(img, of(Int, "w h"), optional(filter, "filter", ir.NewString("lanczos", nowhere))),
		Result: Image, Effects: makes, Go: inRaster("Resize"),
		Words: "scale resample sample enlarge upscale downscale shrink reduce",
		Doc: "Returns the image at another size. A 0 for one side keeps the aspect. " +
			"The filter is `lanczos`, `mitchell`, `cubic`, `linear`, `box` or `nearest`.",
		Example: `Print(Height(Resize(Load("photo.jpg"), 200, 0)));`, Prints: "150",
	},
	{
		Name: "Thumbnail", Params: takes(img, of(Int, "w h")), Result: Image, Effects: makes, Go: inRaster("Thumbnail"),
		Words:   "fit contain inside shrink downscale",
		Doc:     "Returns the image shrunk to fit inside w by h. It keeps the aspect and never enlarges. A 0 leaves that side free.",
		Example: `int small = Thumbnail(Load("photo.jpg"), 100, 100);` + "\n" + `Print(Width(small), "x", Height(small));`, Prints: "100x75",
	},
	{
		Name: "Cover", Params: takes(img, of(Int, "w h"), further(gravity, "gravity", ir.NewString("center", nowhere), inRaster("CoverToward"))),
		Result: Image, Effects: makes, Go: inRaster("Cover"),
		Words: "fit fill gravity smartcrop attention",
		Doc: "Returns an image of exactly w by h. The picture keeps its aspect, shrinks or grows until it covers that size, and loses the excess evenly from both ends. " +
			"A gravity keeps one side instead: `north`, `northeast` and so on round the compass, or `top`, `top-right` and so on. " +
			"`smart` keeps the part with the most detail, colour and skin.",
		Example: `int square = Cover(Load("photo.jpg"), 100, 100);` + "\n" + `Print(Width(square), "x", Height(square));`, Prints: "100x100",
	},
	{
		Name: "Crop", Params: takes(img, of(Int, "x y w h")), Result: Image, Effects: makes, Go: inRaster("Crop"),
		Words:   "extract cut region shave",
		Doc:     "Returns the part of the image inside a rectangle, which is clipped to the image. A side below 1, or a rectangle that misses the image, is a fault.",
		Example: `int part = Crop(Load("photo.jpg"), 350, 20, 100, 80);` + "\n" + `Print(Width(part), "x", Height(part));`, Prints: "50x80",
	},
	{
		Name: "Pad", Params: takes(img, of(Int, "w h"), colour), Result: Image, Effects: makes, Go: inRaster("Pad"),
		Words: "extent extend expand border frame margin padding letterbox",
		Doc: "Returns a w by h canvas of the colour with the picture centred on it, unscaled. An odd pixel goes to the right or the bottom. " +
			"The colour shows through where the picture is transparent, and what does not fit is cut off.",
		Example: `int framed = Pad(Create(2, 2, 7), 6, 4, 9);` + "\n" + `Print(GetPixel(framed, 1, 1), GetPixel(framed, 2, 1));`, Prints: "97",
	},
	{
		Name: "Trim", Params: takes(img, further(Int, "tolerance", ir.NewInt(16, nowhere), inRaster("TrimWithin"))),
		Result: Image, Effects: makes, Go: inRaster("Trim"),
		Words: "autocrop border",
		Doc: "Returns the image without its border: the outer rows and columns in which every channel is within 16 of the top left pixel's. " +
			"If that pixel is fully transparent, the border is what is fully transparent. An image that is all border stays whole. " +
			"A tolerance takes the place of 16, and on a transparent border is the opacity to ignore. Giving one also passes over lone specks of up to 4 pixels.",
		Example: `int logo = Trim(Pad(Create(30, 20, "navy"), 100, 100, "white"));` + "\n" + `Print(Width(logo), "x", Height(logo));`, Prints: "30x20",
	},
	{
		Name: "Rotate", Params: takes(img, of(Amount, "degrees"), backdrop),
		Result: Image, Effects: makes, Go: inRaster("Rotate"),
		Words: "turn rotation",
		Doc: "Returns the image turned clockwise. Multiples of 90 degrees are exact. At other angles pixels are interpolated linearly, " +
			"the canvas grows to fit, and its corners take the colour, which is transparent unless given.",
		Example: `int photo = Load("photo.jpg");` + "\n" + `Print(Width(Rotate(photo, -90)), " ", Width(Rotate(photo, 30, "white")));`, Prints: "300 497",
	},
	{
		Name: "FlipH", Params: img, Result: Image, Effects: makes, Go: inRaster("FlipH"),
		Words:   "flop mirror horizontal transpose",
		Doc:     "Returns the image with left and right exchanged.",
		Example: "int dots = Create(4, 4);\nSetPixel(dots, 0, 1, 7);\nPrint(GetPixel(FlipH(dots), 3, 1));", Prints: "7",
	},
	{
		Name: "FlipV", Params: img, Result: Image, Effects: makes, Go: inRaster("FlipV"),
		Words:   "mirror vertical transpose",
		Doc:     "Returns the image with top and bottom exchanged.",
		Example: "int dots = Create(4, 4);\nSetPixel(dots, 1, 0, 7);\nPrint(GetPixel(FlipV(dots), 1, 3));", Prints: "7",
	},
}
