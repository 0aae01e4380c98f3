package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var size = []*Entry{
	{
		Name: "Width", Params: img, Result: Int, Go: onImage("Width"),
		Doc:     "Returns the width in pixels. It does not need to decode the picture.",
		Example: `Print(Width(Load("photo.jpg")));`, Prints: "400",
	},
	{
		Name: "Height", Params: img, Result: Int, Go: onImage("Height"),
		Doc:     "Returns the height in pixels. It does not need to decode the picture.",
		Example: `Print(Height(Load("photo.jpg")));`, Prints: "300",
	},
}

var geometry = []*Entry{
	{
		Name: "Resize", Params: takes(img, of(Int, "w h"), optional(Filter, "filter", ir.NewString("lanczos", nowhere))),
		Result: Image, Effects: reads, Go: inRaster("Resize"),
		Doc: "Returns the image at another size. A 0 for one side keeps the aspect. " +
			"The filter is `lanczos`, `mitchell`, `cubic`, `linear`, `box` or `nearest`.",
		Example: `Print(Height(Resize(Load("photo.jpg"), 200, 0)));`, Prints: "150",
	},
	{
		Name: "Thumbnail", Params: takes(img, of(Int, "w h")), Result: Image, Effects: reads, Go: inRaster("Thumbnail"),
		Doc:     "Returns the image shrunk to fit inside w by h. It keeps the aspect and never enlarges. A 0 leaves that side free.",
		Example: `int small = Thumbnail(Load("photo.jpg"), 100, 100);` + "\n" + `Print(Width(small), "x", Height(small));`, Prints: "100x75",
	},
}
