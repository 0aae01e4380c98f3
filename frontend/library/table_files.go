package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var files = []*Entry{
	{
		Name: "Load", Params: of(String, "path"), Result: Image, Effects: inOut | ir.Observes | ir.Allocates, Intrinsic: ir.Load, Go: inCodec("Load"),
		Because: "loads a file, which an earlier round may have saved",
		Words:   "open read decode imread import orient autoorient",
		Doc:     "Reads a picture, going by its content and not its name, and turns it upright. The path `-` is standard input.",
		Example: `int photo = Load("photo.jpg");` + "\n" + `Print(Width(photo), "x", Height(photo));`, Prints: "400x300",
	},
	{
		Name: "Save", Params: takes(img, of(imagePath, "path"), quality, saveOptions("SaveWith")), Effects: inOut | reads | ir.WritesFiles, Intrinsic: ir.Save, Go: inCodec("Save"),
		Words: "write encode export convert compress imwrite tofile jpeg jpg png gif webp bmp tiff ico favicon pdf progressive interlace lossless chroma subsampling effort",
		Doc: "Writes an image in the format that the extension names, and creates missing folders. " +
			"The quality runs from 1 to 100. JPEG is flattened on white. " +
			"The [options](formats.md#options) are words with commas between: `progressive`, `lossless`, `chroma=420` or `chroma=444`, " +
			"`effort=0` to `effort=9`, and `max=100KB`, which lowers the quality until the file fits. " +
			"[Metadata is kept](formats.md#what-each-format-keeps), and so is [an original](formats.md#originals) that has more than the new file can. " +
			"The path `-` is standard output, as PNG.",
		Example: `Save(Load("photo.jpg"), "out/small.jpg", 85, "progressive, max=20KB");` + "\n" + `Print(FileExists("out/small.jpg"));`, Prints: "1",
	},
	{
		Name: "Output", Params: takes(img, of(format, "format"), quality, saveOptions("OutputWith")), Effects: prints | reads, Intrinsic: ir.Output, Go: inCodec("Output"),
		Words:   "stdout encode convert tobuffer",
		Doc:     "Writes an image to standard output, without metadata. The options are those of `Save`.",
		Example: `Output(Create(16, 16, "teal"), "png");`,
	},
	{
		Name: "Create", Params: takes(of(Int, "w h"), backdrop),
		Result: Image, Effects: ir.Faults | ir.Allocates, Go: inRaster("Create"),
		Words:   "new blank canvas xc",
		Doc:     "Returns a new image of one colour, which is transparent unless given.",
		Example: `Print(Alpha(GetPixel(Create(8, 8), 0, 0)));`, Prints: "0",
	},
	{
		Name: "Copy", Params: img, Result: Image, Effects: makes, Go: inRaster("Copy"),
		Words:   "clone duplicate",
		Doc:     "Returns a copy that can be changed on its own. Assigning an image only shares it.",
		Example: `int a = Create(1, 1, 7), b = Copy(a);` + "\nSetPixel(b, 0, 0, 9);\nPrint(GetPixel(a, 0, 0));", Prints: "7",
	},
	{
		Name: "FileExists", Params: of(String, "path"), Result: Bool, Effects: ir.Ordered | ir.Observes, Go: onEnv("FileExists"),
		Because: "looks for a file, which an earlier round may have saved",
		Doc:     "Says whether there is a file or a folder at the path.",
		Example: `Print(FileExists("photo.jpg"), FileExists("nothing.jpg"));`, Prints: "10",
	},
	{
		Name: "BaseName", Params: of(String, "path"), Result: String, Effects: ir.Pure, Go: inRT("BaseName"),
		Words:   "filename",
		Doc:     "Returns a path without its folders.",
		Example: `Print(BaseName("trip/day 1.jpg"));`, Prints: "day 1.jpg",
	},
	{
		Name: "Stem", Params: of(String, "path"), Result: String, Effects: ir.Pure, Go: inRT("Stem"),
		Words:   "filename",
		Doc:     "Returns a path without its folders and its extension.",
		Example: `Print(Stem("trip/day 1.jpg"));`, Prints: "day 1",
	},
}
