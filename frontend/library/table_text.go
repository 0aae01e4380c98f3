package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var fontList = optional(String, "font", ir.NewString("regular", nowhere))

func inText(name string) ir.Symbol {
	return ir.Symbol{Form: ir.EnvFunction, Package: ir.RT + "/text", Name: name}
}

// Each of these may read a font file or give a warning, so their order matters.
var lettering = []*Entry{
	{
		Name: "DrawText", Params: takes(img, of(String, "text"), of(Int, "x y size"), colour, fontList),
		Effects: prints | reads | writes, Go: inText("Draw"),
		Words: "annotate label caption watermark font",
		Doc: "Draws text from the top left corner of its first line. The size is in pixels. " +
			"A font is `regular`, `bold`, `italic`, `mono` or a file's path, and a list with commas falls back in order.",
		Example: `int card = Create(200, 60, "white");` + "\n" + `DrawText(card, "Hello", 10, 6, 40, "blue", "bold");` + "\n" +
			"Print(GetPixel(card, 16, 30));",
		Prints: "255",
	},
	{
		Name: "DrawTextBox", Params: takes(img, of(String, "text"), of(Int, "x y w size"), colour, of(alignment, "align"), fontList),
		Result: Int, Effects: prints | reads | writes, Go: inText("DrawBox"),
		Words: "annotate caption wrap multiline paragraph font",
		Doc:   "Draws text wrapped to a width, and returns its height. The alignment is `left`, `center` or `right`.",
		Example: `int card = Create(100, 100, "white");` + "\n" +
			`int h = DrawTextBox(card, "one two three", 0, 0, 100, 20, "black", "center");` + "\n" +
			`Print(h / TextHeight("one", 20), " lines");`,
		Prints: "2 lines",
	},
	{
		Name: "OutlineText", Params: takes(img, of(String, "text"), of(Int, "x y size"), colour, of(Int, "thickness"), fontList),
		Effects: prints | reads | writes, Go: inText("Outline"),
		Words: "stroke strokewidth meme halo",
		Doc: "Draws an outline with round corners, thickness pixels wide, round the outside of the letters that `DrawText` would draw there. " +
			"The letters stay hollow, so call `DrawText` next to fill them.",
		Example: `int card = Create(200, 60, "black");` + "\n" + `OutlineText(card, "Hello", 10, 6, 40, "blue", 4, "bold");` + "\n" +
			`Print(GetPixel(card, 11, 30), " ", GetPixel(card, 16, 30));`,
		Prints: "255 0",
	},
	{
		Name: "TextWidth", Params: takes(of(String, "text"), of(Int, "size"), fontList),
		Result: Int, Effects: prints | ir.Observes | ir.Faults, Go: inText("Width"),
		Words:   "textlength textbbox textsize measure",
		Doc:     "Returns the width of the widest line. Nothing that `DrawText` draws lies outside it.",
		Example: `Print(TextWidth("abcd", 20, "mono"));`, Prints: "49",
	},
	{
		Name: "TextHeight", Params: takes(of(String, "text"), of(Int, "size"), fontList),
		Result: Int, Effects: prints | ir.Observes | ir.Faults, Go: inText("Height"),
		Words:   "textbbox textsize measure",
		Doc:     "Returns the height of all the lines, accents and descenders included.",
		Example: `Print(TextHeight("one\ntwo", 20));`, Prints: "48",
	},
}
