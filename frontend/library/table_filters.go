package library

var filters = []*Entry{
	{
		Name: "Blur", Params: takes(img, of(Amount, "sigma")), Result: Image, Effects: makes, Go: inRaster("Blur"),
		Words: "gaussian gaussianblur soften smooth",
		Doc: "Returns the image under a Gaussian blur of sigma pixels, where 0 changes nothing. " +
			"Transparent pixels lend no colour, the edge repeats outwards, and a large sigma takes no longer.",
		Example: "int dot = Create(9, 9, 0);\nSetPixel(dot, 4, 4, \"white\");\nPrint(Red(GetPixel(Blur(dot, 1), 4, 4)));", Prints: "41",
	},
	{
		Name: "Sharpen", Params: takes(img, of(Amount, "sigma")), Result: Image, Effects: makes, Go: inRaster("Sharpen"),
		Words: "unsharp unsharpmask sharpness enhance",
		Doc: "Returns the image with its difference from `Blur(img, sigma)` added, which is an unsharp mask. " +
			"A sigma near 1 suits a photo. Transparency is unchanged.",
		Example: "int dot = Create(9, 9, 0);\nSetPixel(dot, 4, 4, RGB(100, 0, 0));\nPrint(Red(GetPixel(Sharpen(dot, 1), 4, 4)));", Prints: "184",
	},
}
