package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var texts = []*Entry{
	{
		Name: "Print", Params: of(Values, "values"), Effects: prints | ir.Faults, Go: onEnv("Print"),
		Doc:     "Writes the values with nothing between them, and ends the line.",
		Example: `Print("6 * 7 = ", 6 * 7);`, Prints: "6 * 7 = 42",
	},
	{
		Name: "Fail", Params: of(String, "message"), Effects: ir.Faults | ir.NoReturn, Go: inRT("Fail"),
		Doc:     "Ends the script with the message, its line, and exit status 1.",
		Example: `if (!FileExists("photo.jpg")) Fail("there is no photo");`,
	},
	{
		Name: "IntToString", Params: of(Int, "n"), Result: String, Effects: ir.Pure, Go: inRT("Itoa"),
		Doc:     "Returns an integer in decimal.",
		Example: `Print("page-" + IntToString(7));`, Prints: "page-7",
	},
	{
		Name: "StringToInt", Params: of(String, "s"), Result: Int, Effects: ir.Faults, Go: inRT("Atoi"),
		Doc:     "Reads a decimal integer, which may have a sign and spaces around it. Anything else is a fault.",
		Example: `Print(StringToInt(" -12 ") + 2);`, Prints: "-10",
	},
	{
		Name: "Length", Params: of(measured, "s"), Result: Int, Effects: ir.Pure, Go: inRT("Length"),
		Doc:     "Counts the characters of a string, or the elements of a list.",
		Example: `Print(Length("naïve"));`, Prints: "5",
	},
	{
		Name: "Substring", Params: takes(of(String, "s"), of(Int, "start count")), Result: String, Effects: ir.Faults, Go: inRT("Substring"),
		Doc:     "Returns count characters from start, which counts from 0, or as many as there are. A negative number is a fault.",
		Example: `Print(Substring("thumbnail", 5, 100));`, Prints: "nail",
	},
	{
		Name: "Find", Params: of(String, "s part"), Result: Int, Effects: ir.Pure, Go: inRT("Find"),
		Words:   "index search",
		Doc:     "Returns where part first starts in s, counting characters from 0, or -1.",
		Example: `Print(Find("café noir", "noir"));`, Prints: "5",
	},
	{
		Name: "Replace", Params: of(String, "s old new"), Result: String, Effects: ir.Faults | ir.Allocates, Go: inRT("Replace"),
		Doc:     "Replaces every old with new. An empty old changes nothing.",
		Example: `Print(Replace("a b c", " ", "-"));`, Prints: "a-b-c",
	},
	{
		Name: "Upper", Params: of(String, "s"), Result: String, Effects: ir.Allocates, Go: ir.Symbol{Package: "strings", Name: "ToUpper"},
		Words:   "uppercase",
		Doc:     "Returns the string in capitals.",
		Example: `Print(Upper("café"));`, Prints: "CAFÉ",
	},
	{
		Name: "Lower", Params: of(String, "s"), Result: String, Effects: ir.Allocates, Go: ir.Symbol{Package: "strings", Name: "ToLower"},
		Words:   "lowercase",
		Doc:     "Returns the string in small letters.",
		Example: `Print(Lower("IMG_01.JPG"));`, Prints: "img_01.jpg",
	},
}
