package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var twoImages = takes(of(Image, "a b"), optional(Int, "tolerance", ir.NewInt(0, nowhere)))

var measuring = []*Entry{
	{
		Name: "Compare", Params: twoImages, Result: Int, Effects: reads, Go: inRaster("Compare"),
		Words: "diff pixelmatch metric ae fuzz equal regression",
		Doc: "Returns how many pixels differ by more than the tolerance, from 0 to 255, in red, green, blue or alpha. " +
			"The colour of a fully clear pixel does not count. " +
			"Images of different sizes are put together at the top left, and each pixel that only one has differs.",
		Example: `int a = Create(4, 4, "white"), b = Copy(a);` + "\nSetPixel(b, 1, 1, RGB(250, 255, 255));\n" +
			`Print(Compare(a, b), " ", Compare(a, b, 5), " ", Compare(a, Create(4, 5, "white")));`,
		Prints: "1 0 4",
	},
	{
		Name: "Difference", Params: twoImages, Result: Image, Effects: makes, Go: inRaster("Difference"),
		Words: "diff pixelmatch highlight",
		Doc:   "Returns a picture that is large enough for both images. It is pure red where `Compare` counts a pixel, and elsewhere a pale grey copy of the first.",
		Example: `int a = Load("photo.jpg"), b = Copy(a);` + "\n" + `FillRect(b, 10, 10, 20, 20, "lime");` + "\n" +
			`Print(GetPixel(Difference(a, b), 15, 15) == Color("red"));`,
		Prints: "1",
	},
	{
		Name: "Dominant", Params: img, Result: Colour, Effects: reads, Go: inRaster("Dominant"),
		Words: "stats colorthief main prominent",
		Doc: "Returns the colour that most of the image has. Shades of one hue count together, so a sky of many blues beats a smaller flat black. " +
			"A pixel counts as much as it is opaque. The result is opaque, unless the whole image is clear.",
		Example: `int logo = Create(10, 10);` + "\n" + `FillRect(logo, 0, 0, 3, 3, "teal");` + "\n" + `Print(Dominant(logo) == Color("teal"));`, Prints: "1",
	},
	{
		Name: "AutoLevel", Params: img, Result: Image, Effects: makes, Go: inRaster("AutoLevel"),
		Words: "normalize normalise autocontrast levels stretch",
		Doc: "Returns the image with its levels stretched to run from black to white. Red, green and blue are stretched alike, so hues stay. " +
			"Clear pixels do not count, nor do the darkest and the lightest 0.2 percent. An image of one colour is unchanged. Alpha is kept.",
		Example: "int dull = Create(2, 1, RGB(100, 100, 100));\nSetPixel(dull, 1, 0, RGB(150, 150, 150));\n" +
			"Print(Red(GetPixel(AutoLevel(dull), 1, 0)));",
		Prints: "255",
	},
	{
		Name: "BlurHash", Params: img, Result: String, Effects: reads, Go: inRaster("BlurHash"),
		Words: "placeholder lqip",
		Doc: "Returns the image's BlurHash, a placeholder of 28 characters with 4 by 3 components. " +
			"It reads every pixel, so a thumbnail's is quicker, and looks the same. Alpha is ignored, so `Flatten` a picture that has any.",
		Example: `Print(BlurHash(Create(8, 8, "black")));`, Prints: "L00000fQfQfQfQfQfQfQfQfQfQfQ",
	},
	{
		Name: "DataURL", Params: takes(img, of(format, "format"), quality), Result: String, Effects: makes, Go: inCodec("DataURL"),
		Words:   "base64 inline datauri placeholder lqip embed",
		Doc:     "Returns the image as a `data:` URL for HTML or CSS, without metadata.",
		Example: `Print(Substring(DataURL(Thumbnail(Load("photo.jpg"), 16, 16), "webp"), 0, 27));`, Prints: "data:image/webp;base64,UklG",
	},
}
