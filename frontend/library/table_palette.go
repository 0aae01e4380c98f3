package library

var quantize = &Entry{
	Name: "Quantize", Params: takes(img, of(Int, "colours")), Result: Image, Effects: makes, Go: inRaster("Quantize"),
	Words: "quantise colors colours palette dither",
	Doc: "Returns the image with at most that many colours, which are chosen for it (4096 at most) and dithered. " +
		"Each level of transparency counts as a colour. An image that has no more colours is unchanged.",
	Example: "int pair = Create(2, 1, RGB(100, 0, 0));\nSetPixel(pair, 1, 0, RGB(200, 0, 0));\n" +
		"Print(Red(GetPixel(Quantize(pair, 1), 0, 0)));",
	Prints: "150",
}
