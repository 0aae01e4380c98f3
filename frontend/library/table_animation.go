package library

import "github.com/imagen2go/imagen2go/frontend/ir"

var animation = []*Entry{
	{
		Name: "LoadFrames", Params: of(String, "path"), Result: Images, Effects: inOut | ir.Observes | ir.Allocates, Go: inCodec("LoadFrames"),
		Because: "loads a file, which an earlier round may have saved",
		Words:   "animation animated apng pages multipage coalesce imagesequence",
		Doc: "Reads every frame of an [animation](formats.md#animations), or page of a TIFF file, each as a whole picture. " +
			"Any other file gives a list of one. Frames are decoded as they are needed.",
		Example: `int frames[] = LoadFrames("photo.jpg");` + "\n" + `Print(Length(frames), " ", Width(frames[0]));`, Prints: "1 400",
	},
	{
		Name: "SaveFrames", Params: takes(of(Images, "list"), of(imagePath, "path"), quality, framesOptions),
		Effects: inOut | reads | ir.WritesFiles, Intrinsic: ir.Save, Go: inCodec("SaveFrames"),
		Words: "animate apng multipage adjoin",
		Doc: "Writes images as [an animation](formats.md#writing-frames) in GIF, WebP or PNG, as the pages of a TIFF or PDF file, or as the sizes of an ICO file. " +
			"A frame without a delay is shown for 100 ms. " +
			"The options are those of `Save`, and `loop=N`, which plays it N times, or for ever if N is 0.",
		Example: `int frames[];` + "\n" +
			`for (int i = 0; i < 3; i++) Append(frames, Create(32, 32, RGB(100 * i, 0, 0)));` + "\n" +
			`SaveFrames(frames, "glow.gif", 85, "loop=2");` + "\n" +
			`Print(Length(LoadFrames("glow.gif")));`, Prints: "3",
	},
	{
		Name: "OutputFrames", Params: takes(of(Images, "list"), of(format, "format"), quality, framesOptions),
		Effects: prints | reads, Intrinsic: ir.Output, Go: inCodec("OutputFrames"),
		Words:   "stdout animate",
		Doc:     "Is `SaveFrames` for standard output or a server's reply, without metadata.",
		Example: `int frames[] = {Create(16, 16, "teal"), Create(16, 16, "gold")};` + "\n" + `OutputFrames(frames, "png");`,
	},
	{
		Name: "Delay", Params: img, Result: Int, Effects: ir.Faults, Go: inRaster("Delay"),
		Words:   "duration",
		Doc:     "Returns for how many milliseconds a frame is shown, or 0 if it has no delay.",
		Example: `Print(Delay(Load("photo.jpg")));`, Prints: "0",
	},
	{
		Name: "WithDelay", Params: takes(img, of(Int, "milliseconds")), Result: Image, Effects: makes, Go: inRaster("WithDelay"),
		Words:   "duration speed fps",
		Doc:     "Returns a copy that is shown for so long, as a frame. The delay travels with it through every routine.",
		Example: `int frame = WithDelay(Load("photo.jpg"), 40);` + "\nPrint(Delay(Resize(frame, 100, 0)));", Prints: "40",
	},
}

var framesOptions = optional(saveWords, "options", ir.NewString("", nowhere))
