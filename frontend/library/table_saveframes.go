package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var framesOptions = optional(saveWords, "options", ir.NewString("", nowhere))

var savingFrames = []*Entry{
	{
		Name: "SaveFrames", Params: takes(of(Images, "list"), of(imagePath, "path"), quality, framesOptions),
		Effects: inOut | reads | ir.WritesFiles, Intrinsic: ir.Save, Go: inCodec("SaveFrames"),
		Words: "animate apng multipage adjoin",
		Doc: "Writes images as [an animation](formats.md#writing-frames) in GIF, WebP or PNG, as the pages of a TIFF or PDF file, or as the sizes of an ICO file. " +
			"A frame without a delay is shown for 100 ms. " +
			"The options are those of `Save`, and `loop=N`, which plays it N times, or for ever if N is 0.",
		Example: `image[] frames;` + "\n" +
			`for (int i = 0; i < 3; i++) Append(frames, Create(32, 32, RGB(100 * i, 0, 0)));` + "\n" +
			`SaveFrames(frames, "glow.gif", 85, "loop=2");` + "\n" +
			`Print(Red(GetPixel(Load("glow.gif"), 0, 0)), " ", FileExists("glow.gif"));`, Prints: "0 1",
	},
	{
		Name: "OutputFrames", Params: takes(of(Images, "list"), of(format, "format"), quality, framesOptions),
		Effects: prints | reads, Intrinsic: ir.Output, Go: inCodec("OutputFrames"),
		Words:   "stdout animate",
		Doc:     "Is `SaveFrames` for standard output or a server's reply, without metadata.",
		Example: `image[] frames = {Create(16, 16, "teal"), Create(16, 16, "gold")};` + "\n" + `OutputFrames(frames, "webp");`,
	},
}
