package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var numbers = []*Entry{
	{
		Name: "Abs", Params: of(Number, "v"), Result: Number, Effects: ir.Pure, Intrinsic: ir.Abs, Go: inRT("Abs"), RealGo: ir.Symbol{Package: "math", Name: "Abs"},
		Doc:     "Returns the number without its sign.",
		Example: `Print(Abs(-7));`, Prints: "7",
	},
	{
		Name: "Min", Params: of(Number, "a b"), Result: Number, Effects: ir.Pure, Intrinsic: ir.Min, Go: builtin("min"),
		Doc:     "Returns the smaller number.",
		Example: `Print(Min(3, -2));`, Prints: "-2",
	},
	{
		Name: "Max", Params: of(Number, "a b"), Result: Number, Effects: ir.Pure, Intrinsic: ir.Max, Go: builtin("max"),
		Doc:     "Returns the larger number.",
		Example: `Print(Max(3, -2));`, Prints: "3",
	},
	{
		Name: "Clamp", Params: of(Number, "v low high"), Result: Number, Effects: ir.Pure, Intrinsic: ir.Clamp, Go: inRT("Clamp"), RealGo: inRT("ClampReal"),
		Words:   "clip",
		Doc:     "Returns v limited to the range from low to high.",
		Example: `Print(Clamp(300, 0, 255));`, Prints: "255",
	},
	{
		Name: "Floor", Params: of(Real, "x"), Result: Int, Effects: ir.Pure, Intrinsic: ir.Floor, Go: inRT("Floor"),
		Doc:     "Returns the largest integer that is not above x. Beyond the integers' range it gives the nearest one, and NaN gives 0.",
		Example: `Print(Floor(2.7), " ", Floor(-2.1));`, Prints: "2 -3",
	},
	{
		Name: "Ceil", Params: of(Real, "x"), Result: Int, Effects: ir.Pure, Intrinsic: ir.Ceil, Go: inRT("Ceil"),
		Words:   "ceiling",
		Doc:     "Returns the smallest integer that is not below x, within the limits of `Floor`.",
		Example: `Print(Ceil(2.1), " ", Ceil(-2.7));`, Prints: "3 -2",
	},
	{
		Name: "Round", Params: of(Real, "x"), Result: Int, Effects: ir.Pure, Intrinsic: ir.Round, Go: inRT("Round"),
		Doc:     "Returns the nearest integer, within the limits of `Floor`. Halves go away from zero.",
		Example: `Print(Round(2.4), " ", Round(-2.5));`, Prints: "2 -3",
	},
	{
		Name: "Sqrt", Params: of(Real, "x"), Result: Real, Effects: ir.Pure, Intrinsic: ir.Sqrt, Go: ir.Symbol{Package: "math", Name: "Sqrt"},
		Doc:     "Returns the square root, or NaN if x is negative.",
		Example: `Print(Sqrt(2));`, Prints: "1.4142135623730951",
	},
	{
		Name: "Pow", Params: of(Real, "x y"), Result: Real, Effects: ir.Pure, Go: inRT("Pow"),
		Words:   "power",
		Doc:     "Returns x to the power y, or NaN if x is negative and y is not whole.",
		Example: `Print(Pow(2, 10), " ", Pow(0.25, 1.5));`, Prints: "1024.0 0.125",
	},
	{
		Name: "Exp", Params: of(Real, "x"), Result: Real, Effects: ir.Pure, Go: inRT("Exp"),
		Doc:     "Returns e to the power x.",
		Example: `Print(Exp(1));`, Prints: "2.718281828459045",
	},
	{
		Name: "Log", Params: of(Real, "x"), Result: Real, Effects: ir.Pure, Go: inRT("Log"),
		Doc:     "Returns the natural logarithm: -Infinity for 0, and NaN if x is negative.",
		Example: `Print(Log(10));`, Prints: "2.302585092994046",
	},
	{
		Name: "Sin", Params: of(Real, "radians"), Result: Real, Effects: ir.Pure, Intrinsic: ir.Sin, Go: inRT("Sin"),
		Doc:     "Returns the sine of an angle.",
		Example: `Print(Sin(1));`, Prints: "0.8414709848078965",
	},
	{
		Name: "Cos", Params: of(Real, "radians"), Result: Real, Effects: ir.Pure, Intrinsic: ir.Cos, Go: inRT("Cos"),
		Doc:     "Returns the cosine of an angle.",
		Example: `Print(Cos(1));`, Prints: "0.5403023058681398",
	},
	{
		Name: "Tan", Params: of(Real, "radians"), Result: Real, Effects: ir.Pure, Go: inRT("Tan"),
		Doc:     "Returns the tangent of an angle.",
		Example: `Print(Tan(1));`, Prints: "1.5574077246549023",
	},
	{
		Name: "Atan2", Params: of(Real, "y x"), Result: Real, Effects: ir.Pure, Go: inRT("Atan2"),
		Doc:     "Returns the angle from the x axis to the point (x, y), in radians from -π to π.",
		Example: `Print(4 * Atan2(1, 1));`, Prints: "3.141592653589793",
	},
	{
		Name: "Random", Params: of(Int, "n"), Result: Int, Effects: inOut, Go: onEnv("Random"),
		Because: "takes the next random number",
		Doc:     "Returns an integer from 0 to n-1. Every run gets the same sequence, unless `Seed` picks another.",
		Example: "int die = 1 + Random(6);\nPrint(die >= 1 && die <= 6);", Prints: "1",
	},
	{
		Name: "Seed", Params: of(Int, "n"), Effects: ir.Ordered, Go: onEnv("Seed"),
		Because: "restarts the random numbers",
		Doc:     "Starts the random sequence that belongs to n.",
		Example: "Seed(7);\nint first = Random(1000);\nSeed(7);\nPrint(Random(1000) == first);", Prints: "1",
	},
}
