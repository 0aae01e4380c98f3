package metadata

import "github.com/imagen2go/imagen2go/rt/internal/metadata/exif"

// A tag is what exiftool calls a piece of metadata, in whichever block it is. The names
// here are exiftool's.

// A style says how a tag's value is stored and shown.
type style uint8

const (
	plain       style = iota
	windowsText       // UCS-2
	userComment
	decimal
	choice // a number that stands for some words
	seconds
	aperture
	stops
	focalLength
	millimetres
	coordinate
	altitude
)

// An exifTag is a field of EXIF, of which XMP may have a copy.
type exifTag struct {
	name    string
	key     exif.Key
	style   style
	inXMP   string // the names of the copy, if they differ
	choices string // as in "1=one;2=two"
}

const (
	keyOrientation    = exif.Main + 0x0112
	keyXResolution    = exif.Main + 0x011a
	keyYResolution    = exif.Main + 0x011b
	keyResolutionUnit = exif.Main + 0x0128
)

var exifTags = [...]exifTag{
	{name: "DocumentName", key: exif.Main + 0x010d},
	{name: "ImageDescription", key: exif.Main + 0x010e},
	{name: "Make", key: exif.Main + 0x010f},
	{name: "Model", key: exif.Main + 0x0110},
	{name: "Orientation", key: keyOrientation, style: choice, choices: "1=Horizontal (normal);2=Mirror horizontal;3=Rotate 180;4=Mirror vertical;" +
		"5=Mirror horizontal and rotate 270 CW;6=Rotate 90 CW;7=Mirror horizontal and rotate 90 CW;8=Rotate 270 CW"},
	{name: "XResolution", key: keyXResolution, style: decimal},
	{name: "YResolution", key: keyYResolution, style: decimal},
	{name: "ResolutionUnit", key: keyResolutionUnit, style: choice, choices: "1=None;2=inches;3=cm"},
	{name: "Software", key: exif.Main + 0x0131},
	{name: "ModifyDate", key: exif.Main + 0x0132},
	{name: "Artist", key: exif.Main + 0x013b},
	{name: "HostComputer", key: exif.Main + 0x013c},
	{name: "Rating", key: exif.Main + 0x4746},
	{name: "RatingPercent", key: exif.Main + 0x4749},
	{name: "Copyright", key: exif.Main + 0x8298},
	{name: "XPTitle", key: exif.Main + 0x9c9b, style: windowsText},
	{name: "XPComment", key: exif.Main + 0x9c9c, style: windowsText},
	{name: "XPAuthor", key: exif.Main + 0x9c9d, style: windowsText},
	{name: "XPKeywords", key: exif.Main + 0x9c9e, style: windowsText},
	{name: "XPSubject", key: exif.Main + 0x9c9f, style: windowsText},

	{name: "ExposureTime", key: exif.Photo + 0x829a, style: seconds},
	{name: "FNumber", key: exif.Photo + 0x829d, style: aperture},
	{name: "ExposureProgram", key: exif.Photo + 0x8822, style: choice, choices: "0=Not Defined;1=Manual;2=Program AE;3=Aperture-priority AE;" +
		"4=Shutter speed priority AE;5=Creative (Slow speed);6=Action (High speed);7=Portrait;8=Landscape;9=Bulb"},
	{name: "ISO", key: exif.Photo + 0x8827, inXMP: "ISOSpeedRatings PhotographicSensitivity"},
	{name: "DateTimeOriginal", key: exif.Photo + 0x9003},
	{name: "CreateDate", key: exif.Photo + 0x9004},
	{name: "OffsetTime", key: exif.Photo + 0x9010},
	{name: "OffsetTimeOriginal", key: exif.Photo + 0x9011},
	{name: "OffsetTimeDigitized", key: exif.Photo + 0x9012},
	{name: "ExposureCompensation", key: exif.Photo + 0x9204, style: stops, inXMP: "ExposureBiasValue"},
	{name: "MeteringMode", key: exif.Photo + 0x9207, style: choice,
		choices: "0=Unknown;1=Average;2=Center-weighted average;3=Spot;4=Multi-spot;5=Multi-segment;6=Partial;255=Other"},
	{name: "Flash", key: exif.Photo + 0x9209, style: choice, choices: "0=No Flash;1=Fired;5=Fired, Return not detected;7=Fired, Return detected;" +
		"8=On, Did not fire;9=On, Fired;13=On, Return not detected;15=On, Return detected;16=Off, Did not fire;24=Auto, Did not fire;" +
		"25=Auto, Fired;29=Auto, Fired, Return not detected;31=Auto, Fired, Return detected;32=No flash function;48=Off, No flash function;" +
		"65=Fired, Red-eye reduction;73=On, Red-eye reduction;80=Off, Red-eye reduction;88=Auto, Did not fire, Red-eye reduction;" +
		"89=Auto, Fired, Red-eye reduction"},
	{name: "FocalLength", key: exif.Photo + 0x920a, style: focalLength},
	{name: "UserComment", key: exif.Photo + 0x9286, style: userComment},
	{name: "SubSecTime", key: exif.Photo + 0x9290},
	{name: "SubSecTimeOriginal", key: exif.Photo + 0x9291},
	{name: "SubSecTimeDigitized", key: exif.Photo + 0x9292},
	{name: "ExifImageWidth", key: exif.Photo + 0xa002, inXMP: "PixelXDimension"},
	{name: "ExifImageHeight", key: exif.Photo + 0xa003, inXMP: "PixelYDimension"},
	{name: "ExposureMode", key: exif.Photo + 0xa402, style: choice, choices: "0=Auto;1=Manual;2=Auto bracket"},
	{name: "WhiteBalance", key: exif.Photo + 0xa403, style: choice, choices: "0=Auto;1=Manual"},
	{name: "FocalLengthIn35mmFormat", key: exif.Photo + 0xa405, style: millimetres, inXMP: "FocalLengthIn35mmFilm"},
	{name: "ImageUniqueID", key: exif.Photo + 0xa420},
	{name: "OwnerName", key: exif.Photo + 0xa430, inXMP: "CameraOwnerName"},
	{name: "SerialNumber", key: exif.Photo + 0xa431, inXMP: "BodySerialNumber"},
	{name: "LensMake", key: exif.Photo + 0xa433},
	{name: "LensModel", key: exif.Photo + 0xa434},
	{name: "LensSerialNumber", key: exif.Photo + 0xa435},

	// The field before a coordinate or the altitude has its sign.
	{name: "GPSLatitudeRef", key: exif.GPS + 1, style: choice, choices: "N=North;S=South"},
	{name: "GPSLatitude", key: exif.GPS + 2, style: coordinate, choices: "NS"},
	{name: "GPSLongitudeRef", key: exif.GPS + 3, style: choice, choices: "E=East;W=West"},
	{name: "GPSLongitude", key: exif.GPS + 4, style: coordinate, choices: "EW"},
	{name: "GPSAltitudeRef", key: exif.GPS + 5, style: choice, choices: "0=Above Sea Level;1=Below Sea Level"},
	{name: "GPSAltitude", key: exif.GPS + 6, style: altitude},
	{name: "GPSImgDirection", key: exif.GPS + 0x11, style: decimal},
	{name: "GPSDateStamp", key: exif.GPS + 0x1d},
}

// An iptcTag is a dataset of the application record.
type iptcTag struct {
	name   string
	number byte
	most   int // bytes in a value
}

var iptcTags = [...]iptcTag{
	{"ObjectName", 5, 64}, {"Category", 15, 3}, {"SupplementalCategories", 20, 32}, {"Keywords", 25, 64},
	{"SpecialInstructions", 40, 256}, {"DateCreated", datasetDate, 8}, {"TimeCreated", datasetTime, 11},
	{"DigitalCreationDate", 62, 8}, {"DigitalCreationTime", 63, 11}, {"OriginatingProgram", 65, 32},
	{"By-line", 80, 32}, {"By-lineTitle", 85, 32}, {"City", 90, 32}, {"Sub-location", 92, 32}, {"Province-State", 95, 32},
	{"Country-PrimaryLocationCode", 100, 3}, {"Country-PrimaryLocationName", 101, 64}, {"OriginalTransmissionReference", 103, 32},
	{"Headline", 105, 256}, {"Credit", 110, 32}, {"Source", 115, 32}, {"CopyrightNotice", 116, 128}, {"Contact", 118, 128},
	{"Caption-Abstract", 120, 2000}, {"Writer-Editor", 122, 32},
}

// otherTags are the everyday ones of XMP and PNG, and those that are put together from others.
const otherTags = "Title Description Subject Creator Rights Label CreatorTool MetadataDate State Country CountryCode Location " +
	"Instructions AuthorsPosition CaptionWriter TransmissionReference UsageTerms WebStatement Marked PersonInImage Event " +
	"HierarchicalSubject Lens DocumentID InstanceID DateTimeDigitized AltTextAccessibility " +
	"Author Comment CreationTime Disclaimer GPSPosition"

func findEXIFTag(name string) (exifTag, bool) {
	for _, t := range &exifTags {
		if hasName(t.name, name) {
			return t, true
		}
	}
	return exifTag{name: name}, false
}

func findIPTCTag(name string) (iptcTag, bool) {
	for _, t := range &iptcTags {
		if hasName(t.name, name) {
			return t, true
		}
	}
	return iptcTag{}, false
}
