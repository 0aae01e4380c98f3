package library

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/rt/option"
)

var (
	settableTag  = word("tag", option.ParseTag)
	metadataPart = word("part", option.ParsePart)
)

var metadata = []*Entry{
	{
		Name: "Tag", Params: takes(img, of(String, "name")), Result: String, Effects: prints | ir.Observes | ir.Faults | ir.Allocates, Go: inCodec("Tag"),
		Because: "reads a tag, which may give a warning",
		Words:   "metadata exif xmp iptc exiftool getexif identify date taken camera",
		Doc: "Returns a piece of metadata as exiftool prints it, by [exiftool's name](tags.md#reading) in any letter case, or `\"\"`. " +
			"Some are `DateTimeOriginal`, `Model`, `Copyright`, `Rating` and `GPSLatitude`. " +
			"A name that is neither known nor found gives a warning. No pixels are read.",
		Example: `int photo = WithTag(Load("photo.jpg"), "DateTimeOriginal", "2024-07-14 09:30:00");` + "\n" +
			`Print(Tag(photo, "datetimeoriginal"));`,
		Prints: "2024:07:14 09:30:00",
	},
	{
		Name: "WithTag", Params: takes(img, of(settableTag, "name"), of(String, "value")), Result: Image, Effects: makes, Go: inRaster("WithTag"),
		Words: "metadata exif xmp iptc exiftool withexif withmetadata copyright caption keywords comment",
		Doc: "Returns a copy with [one of the common tags](tags.md#writing) set, such as `Title`, `Description`, `Artist`, `Copyright`, `Keywords` or `Rating`. " +
			"It goes in EXIF, XMP and IPTC alike, and replaces any other copy. An empty value removes it.",
		Example: `Save(WithTag(Load("photo.jpg"), "Copyright", "© Example & Co"), "signed.jpg");` + "\n" + `Print(Tag(Load("signed.jpg"), "Rights"));`,
		Prints:  "© Example & Co",
	},
	{
		Name: "Strip", Params: takes(img, further(metadataPart, "what", ir.NewString("all", nowhere), inRaster("StripPart"))),
		Result: Image, Effects: makes, Go: inRaster("Strip"),
		Words: "metadata exif gps location geotag privacy",
		Doc: "Returns a copy without metadata, such as the camera and the place. " +
			"With `gps` it drops only [the place](tags.md#dropping-the-place): the coordinates, and the names of the city and the country.",
		Example: `int photo = WithTag(WithTag(Load("photo.jpg"), "Artist", "Studio"), "City", "Oslo");` + "\n" +
			`Print(Tag(Strip(photo, "gps"), "Artist"), Tag(Strip(photo, "gps"), "City"), Tag(Strip(photo), "Artist"));`,
		Prints: "Studio",
	},
	{
		Name: "Dpi", Params: img, Result: Int, Effects: ir.Faults, Go: inRaster("Dpi"),
		Words:   "density resolution ppi",
		Doc:     "Returns the pixels to the inch across, rounded, or 0 if the image does not say.",
		Example: `Print(Dpi(Create(8, 8)));`, Prints: "0",
	},
	{
		Name: "WithDpi", Params: takes(img, of(Amount, "dpi")), Result: Image, Effects: makes, Go: inRaster("WithDpi"),
		Words:   "density resolution ppi units",
		Doc:     "Returns a copy that prints at so many pixels to the inch, from 2 to 65535, or that does not say for 0. The pixels stay as they are.",
		Example: `Save(WithDpi(Load("photo.jpg"), 300), "print.png");` + "\n" + `Print(Dpi(Load("print.png")));`, Prints: "300",
	},
}
