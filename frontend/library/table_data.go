package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var patterns = []*Entry{
	{
		Name: "Format", Params: takes(of(pattern, "pattern"), of(Values, "values")), Result: String, Effects: ir.Faults | ir.Allocates, Go: inRT("Format"),
		Words: "sprintf zeros hex decimals",
		Doc: "Puts values into a pattern. `%d` takes an integer, `%x` or `%X` an integer in hexadecimal, `%f` any number and `%s` a string, and `%%` is a percent sign. " +
			"The flags, the width and the precision are C's, as in `%03d`, `%-20s` and `%.2f`, and count characters. " +
			"`%x` shows a negative number by its 32 bits, as a colour needs. A constant pattern is checked against its values at compile time.",
		Example: `Print(Format("%s-%03d.png is #%06x", "page", 7, Color("teal")));`, Prints: "page-007.png is #008080",
	},
	{
		Name: "Split", Params: of(String, "s separator"), Result: Strings, Effects: ir.Faults | ir.Allocates, Go: onEnv("Split"),
		Words:   "explode tokenize lines",
		Doc:     "Returns the parts between the separators, even the empty ones, so there is one more than there are separators. An empty separator gives the characters.",
		Example: `string sizes[] = Split("16,32,,64", ",");` + "\n" + `Print(Length(sizes), " ", sizes[3]);`, Prints: "4 64",
	},
	{
		Name: "Join", Params: takes(of(Strings, "list"), of(String, "separator")), Result: String, Effects: ir.Faults | ir.Allocates, Go: inRT("JoinList"),
		Words:   "implode",
		Doc:     "Returns the strings as one, with the separator between each two.",
		Example: `Print(Join(Split("a b c", " "), ", "));`, Prints: "a, b, c",
	},
	{
		Name: "Quote", Params: of(String, "s"), Result: String, Effects: ir.Faults | ir.Allocates, Go: inRT("Quote"),
		Words:   "json escape stringify",
		Doc:     "Returns a string as JSON writes it, with its quotes. A byte that is not UTF-8, as a file's name may have, becomes U+FFFD.",
		Example: `Print(Quote("a 5\" café"));`, Prints: `"a 5\" café"`,
	},
}

const looks = inOut | ir.Observes | ir.Allocates

var dataFiles = []*Entry{
	{
		Name: "Folder", Params: of(String, "path"), Result: String, Effects: ir.Pure, Go: inRT("Folder"),
		Words:   "dirname directory parent",
		Doc:     "Returns a path without its last name, or `.` if it has no folder. `Folder(p) + \"/\" + BaseName(p)` leads where p does.",
		Example: `Print(Folder("trip/may/day 1.jpg"), " ", Folder("day 1.jpg"));`, Prints: "trip/may .",
	},
	{
		Name: "Files", Params: of(String, "pattern"), Result: Strings, Effects: looks, Go: onEnv("Files"),
		Because: "looks for files, which an earlier round may have saved",
		Words:   "glob wildcard directory listdir readdir walk recursive",
		Doc: "Returns the files that fit a [pattern](data.md#patterns), in natural order, so that `2.png` precedes `10.png`. " +
			"`*` stands for any characters of a name, `?` for one, and `**` for any number of folders. The list is empty if none fits.",
		Example: `WriteText("p/10.txt", "");` + "\n" + `WriteText("p/2.txt", "");` + "\n" + `Print(Join(Files("p/*.txt"), " "));`, Prints: "p/2.txt p/10.txt",
	},
	{
		Name: "Arguments", Result: Strings, Effects: ir.Allocates, Go: onEnv("Arguments"),
		Setup: &ir.Routine{Name: "Arguments", Result: ir.Void, Effects: ir.Ordered, Go: onEnv("TakePaths")},
		Words: "argv args",
		Doc: "Returns the command line's words that set no parameter. Only a program that calls it [takes such words](data.md#arguments), " +
			"as in `./stamp *.jpg`.",
		Example: `for (string path : Arguments()) Print(Stem(path));` + "\n" + `Print(Length(Arguments()), " files");`, Prints: "0 files",
	},
	{
		Name: "ReadText", Params: of(String, "path"), Result: String, Effects: looks, Go: inTextFile("Read"),
		Because: "reads a file, which an earlier round may have written",
		Words:   "readfile cat txt",
		Doc:     "Returns the text of a file in [any usual encoding](data.md#text-files), with `\\n` to end its lines. The path `-` is standard input.",
		Example: `WriteText("caption.txt", "Crème brûlée");` + "\n" + `Print(Upper(ReadText("caption.txt")));`, Prints: "CRÈME BRÛLÉE",
	},
	{
		Name: "WriteText", Params: of(String, "path s"), Effects: inOut | ir.WritesFiles, Intrinsic: ir.WriteText, Go: onEnv("WriteText"),
		Words: "writefile txt json css html",
		Doc: "Writes a string to a file as UTF-8, adding nothing, and creates missing folders. " +
			"The file is either as it was or complete. The path `-` is standard output.",
		Example: `WriteText("out/size.json", Format("{\"width\": %d}", 400));` + "\n" + `Print(ReadText("out/size.json"));`, Prints: `{"width": 400}`,
	},
	{
		Name: "ReadColumn", Params: of(String, "path heading"), Result: Strings, Effects: looks, Go: inTextFile("Column"),
		Because: "reads a file, which an earlier round may have written",
		Words:   "csv tsv spreadsheet excel table",
		Doc: "Returns the cells under a heading of a [CSV file](data.md#csv-files), which may have semicolons or tabs, a title and empty rows. " +
			"The columns of one file line up row for row.",
		Example: `WriteText("class.csv", "Name;Mark\nAda;9,5\nBo;7\n");` + "\n" + `Print(Join(ReadColumn("class.csv", "mark"), " and "));`, Prints: "9,5 and 7",
	},
}

func inTextFile(name string) ir.Symbol {
	return ir.Symbol{Form: ir.EnvFunction, Package: ir.RT + "/textfile", Name: name}
}
