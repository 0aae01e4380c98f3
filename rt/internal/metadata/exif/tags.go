package exif

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/ifd"
)

// Fields of the main directory.
const (
	tagWidth            ifd.Tag = 0x0100
	tagHeight           ifd.Tag = 0x0101
	tagDescription      ifd.Tag = 0x010e
	tagMake             ifd.Tag = 0x010f
	tagOrientation      ifd.Tag = 0x0112
	tagXResolution      ifd.Tag = 0x011a
	tagYResolution      ifd.Tag = 0x011b
	tagResolutionUnit   ifd.Tag = 0x0128
	tagTransferFunction ifd.Tag = 0x012d
	tagWhitePoint       ifd.Tag = 0x013e
	tagPrimaries        ifd.Tag = 0x013f
	tagLumaWeights      ifd.Tag = 0x0211
	tagChromaPosition   ifd.Tag = 0x0213
	tagReferenceRange   ifd.Tag = 0x0214
	tagXMP              ifd.Tag = 0x02bc
	tagIPTC             ifd.Tag = 0x83bb
	tagPhotoshop        ifd.Tag = 0x8649
	tagPhoto            ifd.Tag = 0x8769
	tagGPS              ifd.Tag = 0x8825
	tagPrivate          ifd.Tag = 0xc634 // a DNG's, where some cameras put their note
	tagPadding          ifd.Tag = 0xea1c
)

// Fields of the photo directory, which the standard calls the Exif IFD.
const (
	tagVersion         ifd.Tag = 0x9000
	tagComponents      ifd.Tag = 0x9101
	tagCompressedBits  ifd.Tag = 0x9102
	tagMakerNote       ifd.Tag = 0x927c
	tagFlashpixVersion ifd.Tag = 0xa000
	tagColourSpace     ifd.Tag = 0xa001
	tagPhotoWidth      ifd.Tag = 0xa002
	tagPhotoHeight     ifd.Tag = 0xa003
	tagInterop         ifd.Tag = 0xa005
	tagGamma           ifd.Tag = 0xa500
)

// Fields of the GPS and interoperability directories.
const (
	tagGPSVersion    ifd.Tag = 0x0000
	tagInteropIndex  ifd.Tag = 0x0001
	tagRelatedWidth  ifd.Tag = 0x1001
	tagRelatedHeight ifd.Tag = 0x1002
)

// isStructural reports whether a field of the main directory says how a file stores its
// pixels, or leads to other pixels. No such field is true of another file.
func isStructural(t ifd.Tag) bool {
	for _, r := range [...][2]ifd.Tag{
		{254, 255}, {258, 266}, {273, 273}, {277, 281}, {284, 284}, {288, 293}, {297, 297}, {300, 300},
		{317, 317}, {320, 351}, {400, 435}, {512, 521}, {530, 530}, {559, 559}, // TIFF 6 and TIFF-FX
		{32995, 32998}, // SGI's sample layout
		{33421, 33422}, // the colour filter array
		{34675, 34675}, // the ICC profile
		{37724, 37724}, // Photoshop's layers
		{50674, 50674}, // LERC
		{50706, 50707}, // what makes a DNG
		{50838, 50839}, // ImageJ's stacks
	} {
		if r[0] <= t && t <= r[1] {
			return true
		}
	}
	return false
}

// The positional fields speak of places in the picture, in pixels.
var positional = [...]ifd.Tag{
	0x9214, 0xa214, // SubjectArea and SubjectLocation
	33550, 33922, 34264, 50844, // GeoTIFF's scale, tie points, transformation and RPC coefficients
}

// nameOf returns exiftool's name for a field that can be large, and the number of any other.
func nameOf(t ifd.Tag) string {
	name, ok := map[ifd.Tag]string{
		0x001b: "GPSProcessingMethod", 0x001c: "GPSAreaInformation", 0x010d: "DocumentName", tagDescription: "ImageDescription",
		tagMake: "Make", 0x0110: "Model", 0x011d: "PageName", tagTransferFunction: "TransferFunction", 0x0131: "Software",
		0x013b: "Artist", 0x013c: "HostComputer", tagXMP: "ApplicationNotes", 0x8298: "Copyright", tagIPTC: "IPTC-NAA",
		tagPhotoshop: "PhotoshopSettings", 0x8828: "Opto-ElectricConvFactor", 0x9213: "ImageHistory", tagMakerNote: "MakerNote",
		0x9286: "UserComment", 0x9c9b: "XPTitle", 0x9c9c: "XPComment", 0x9c9d: "XPAuthor", 0x9c9e: "XPKeywords",
		0x9c9f: "XPSubject", 0xa20c: "SpatialFrequencyResponse", 0xa40b: "DeviceSettingDescription", 0xa480: "GDALMetadata",
		0xc4a5: "PrintIM", tagPrivate: "DNGPrivateData",
	}[t]
	if !ok {
		return fmt.Sprintf("0x%04x", uint16(t))
	}
	return name
}
