package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var numbers = []*Entry{
	{
		Name: "Abs", Params: of(Number, "v"), Result: Number, Go: inRT("Abs"), RealGo: ir.Symbol{Package: "math", Name: "Abs"},
		Doc:     "Returns the number without its sign.",
		Example: `Print(Abs(-7));`, Prints: "7",
	},
	{
		Name: "Min", Params: of(Number, "a b"), Result: Number, Go: builtin("min"),
		Doc:     "Returns the smaller number.",
		Example: `Print(Min(3, -2));`, Prints: "-2",
	},
	{
		Name: "Max", Params: of(Number, "a b"), Result: Number, Go: builtin("max"),
		Doc:     "Returns the larger number.",
		Example: `Print(Max(3, -2));`, Prints: "3",
	},
	{
		Name: "Clamp", Params: of(Number, "v low high"), Result: Number, Go: inRT("Clamp"), RealGo: inRT("ClampReal"),
		Doc:     "Returns v limited to the range from low to high.",
		Example: `Print(Clamp(300, 0, 255));`, Prints: "255",
	},
	{
		Name: "Random", Params: of(Int, "n"), Result: Int, Effects: inOut, Go: onEnv("Random"),
		Doc:     "Returns an integer from 0 to n-1. Every run gets the same sequence, unless `Seed` picks another.",
		Example: "int die = 1 + Random(6);\nPrint(die >= 1 && die <= 6);", Prints: "1",
	},
	{
		Name: "Seed", Params: of(Int, "n"), Effects: ir.Ordered, Go: onEnv("Seed"),
		Doc:     "Starts the random sequence that belongs to n.",
		Example: "Seed(7);\nint first = Random(1000);\nSeed(7);\nPrint(Random(1000) == first);", Prints: "1",
	},
}
