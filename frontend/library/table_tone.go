package library

var imageAndPercent = takes(img, of(Int, "percent"))

var tone = []*Entry{
	{
		Name: "Grayscale", Params: img, Result: Image, Effects: makes, Go: inRaster("Grayscale"),
		Words:   "greyscale gray grey desaturate convert",
		Doc:     "Returns the image in greys. A pixel's grey is 0.299 red + 0.587 green + 0.114 blue, rounded. Alpha is kept.",
		Example: `Print(Blue(GetPixel(Grayscale(Create(1, 1, "red")), 0, 0)));`, Prints: "76",
	},
	{
		Name: "Invert", Params: img, Result: Image, Effects: makes, Go: inRaster("Invert"),
		Words:   "negate negative",
		Doc:     "Returns the negative: each of red, green and blue is taken from 255. Alpha is kept.",
		Example: `Print(GetPixel(Invert(Create(1, 1, "yellow")), 0, 0) == Color("blue"));`, Prints: "1",
	},
	{
		Name: "Brightness", Params: imageAndPercent, Result: Image, Effects: makes, Go: inRaster("Brightness"),
		Words: "modulate brighten lighten darken enhance",
		Doc: "Returns the image with red, green and blue scaled by the percentage, rounded and clamped. " +
			"100 changes nothing, 0 gives black, and less is a fault. Alpha is kept.",
		Example: `Print(Red(GetPixel(Brightness(Create(1, 1, RGB(100, 0, 0)), 120), 0, 0)));`, Prints: "120",
	},
	{
		Name: "Contrast", Params: imageAndPercent, Result: Image, Effects: makes, Go: inRaster("Contrast"),
		Words: "enhance",
		Doc: "Returns the image with each channel's distance from 128 scaled by the percentage, rounded and clamped. " +
			"100 changes nothing, 0 gives a flat grey, and less is a fault. Alpha is kept.",
		Example: `Print(Red(GetPixel(Contrast(Create(1, 1, RGB(100, 0, 0)), 150), 0, 0)));`, Prints: "86",
	},
	{
		Name: "Saturation", Params: imageAndPercent, Result: Image, Effects: makes, Go: inRaster("Saturation"),
		Words: "modulate saturate desaturate enhance",
		Doc: "Returns the image with each channel's distance from the pixel's grey scaled by the percentage, rounded and clamped. " +
			"100 changes nothing, 0 is `Grayscale`, and less is a fault. Alpha is kept.",
		Example: `Print(Blue(GetPixel(Saturation(Create(1, 1, "red"), 50), 0, 0)));`, Prints: "38",
	},
	{
		Name: "Gamma", Params: imageAndPercent, Result: Image, Effects: makes, Go: inRaster("Gamma"),
		Doc: "Returns the image with each channel c changed to 255 × (c / 255) ^ (100 / percent), rounded. " +
			"100 changes nothing, more lightens, less darkens, and below 1 is a fault. Alpha is kept.",
		Example: `Print(Red(GetPixel(Gamma(Create(1, 1, RGB(64, 0, 0)), 200), 0, 0)));`, Prints: "128",
	},
	{
		Name: "Threshold", Params: takes(img, of(Int, "level")), Result: Image, Effects: makes, Go: inRaster("Threshold"),
		Words:   "binarize binarise bilevel monochrome",
		Doc:     "Returns the image in white where its grey, as `Grayscale` gives it, is at least the level, and in black elsewhere. Alpha is kept.",
		Example: `Print(Red(GetPixel(Threshold(Create(1, 1, "gray"), 128), 0, 0)));`, Prints: "255",
	},
	{
		Name: "RoundCorners", Params: takes(img, of(Int, "radius")), Result: Image, Effects: makes, Go: inRaster("RoundCorners"),
		Words: "rounded",
		Doc: "Returns the image with smooth, round corners that are transparent outside. " +
			"The radius stops at half of the shorter side, so a large one turns a square into a disc. A negative one is a fault.",
		Example: `int card = RoundCorners(Load("photo.jpg"), 24);` + "\n" + `Print(Alpha(GetPixel(card, 0, 0)), " ", Alpha(GetPixel(card, 24, 0)));`, Prints: "0 255",
	},
	{
		Name: "Flatten", Params: takes(img, colour), Result: Image, Effects: makes, Go: inRaster("Flatten"),
		Words:   "background opaque",
		Doc:     "Returns the image laid over the colour. The result is opaque: the colour's own transparency is ignored.",
		Example: `Print(Green(GetPixel(Flatten(Create(1, 1, "#ff000080"), "white"), 0, 0)));`, Prints: "127",
	},
}
