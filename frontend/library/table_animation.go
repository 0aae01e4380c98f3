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
