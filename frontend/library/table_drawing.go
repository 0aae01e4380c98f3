package library

var drawing = []*Entry{
	{
		Name: "GetPixel", Params: takes(img, of(Int, "x y")), Result: Colour, Effects: reads, Go: onImage("GetPixel"),
		Doc:     "Returns the colour of a pixel. A place outside the image is a fault.",
		Example: `Print(Red(GetPixel(Create(4, 4, "red"), 3, 3)));`, Prints: "255",
	},
	{
		Name: "SetPixel", Params: takes(img, of(Int, "x y"), colour), Effects: writes, Go: onImage("SetPixel"),
		Doc:     "Replaces a pixel, transparency included. A place outside the image is a fault.",
		Example: "int dots = Create(4, 4);\n" + `SetPixel(dots, 1, 2, "blue");` + "\nPrint(GetPixel(dots, 1, 2));", Prints: "255",
	},
}
