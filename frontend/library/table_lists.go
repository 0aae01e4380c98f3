package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var lists = []*Entry{
	{
		Name: "Append", Params: takes(of(anyList, "list"), of(element, "value")), Effects: ir.Faults | ir.WritesElements, Intrinsic: ir.Append, Go: inRT("Append"),
		Words:   "push",
		Doc:     "Adds the value at the end of the list. Every variable that holds the list sees it.",
		Example: "int sizes[] = {16, 32};\nAppend(sizes, 48);\nPrint(Length(sizes), \" \", sizes[2]);", Prints: "3 48",
	},
	{
		Name: "Sort", Params: of(sortable, "list"), Result: sortable, Effects: ir.WritesElements, Intrinsic: ir.Sort, Go: inRT("Sort"),
		Words: "sorted qsort",
		Doc: "Puts a list of numbers or strings in rising order, in place, and returns the same list. " +
			"Strings go in natural order: digits count as a number, so that 2 precedes 10, and capitals count as small letters.",
		Example: "string names[] = {\"b10.png\", \"B2.png\", \"a.png\"};\nSort(names);\nPrint(names[0], \" \", names[1], \" \", names[2]);", Prints: "a.png B2.png b10.png",
	},
}
