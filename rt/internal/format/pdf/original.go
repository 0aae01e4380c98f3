package pdf

import (
	"encoding/binary"
	"fmt"

	"github.com/imagen2go/imagen2go/rt/internal/deflate"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg"
	"github.com/imagen2go/imagen2go/rt/internal/icc"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/simd/pngrow"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/option"
)

const adobeRGB = "[/CalRGB<</WhitePoint[0.9505 1 1.0891]/Gamma[2.1992 2.1992 2.1992]" +
	"/Matrix[0.5767 0.2973 0.027 0.1856 0.6274 0.0707 0.1882 0.0753 0.9913]>>]"

// addOriginal adds a JPEG file as it is coded, and returns its EXIF orientation. It
// adds none if the file loads, but is not sound enough to copy.
func (d *document) addOriginal(j *job.Job, original *format.Original) (picture reference, orientation int) {
	const unseen = format.OtherPictures | format.GainMap | format.Video | format.Attachment
	original.Vet(j)
	stored, model, err := jpeg.Describe(original.File)
	if err != nil {
		return 0, 0
	}
	var content spill.Buffer
	defer content.Close()
	if file := original.File; original.Edited() || !file.EndsWell(option.JPEG) || jpeg.Format.Extras(file)&unseen != 0 {
		err = jpeg.CopyPicture(&content, original, nil)
	} else {
		_, err = file.WriteTo(&content)
	}
	if err != nil {
		return 0, 0
	}
	entries := imageEntries(stored.Width, stored.Height, 8, d.colourSpace(stored)) + "/Filter/DCTDecode"
	switch model {
	case pixel.RGB:
		entries += "/DecodeParms<</ColorTransform 0>>"
	case pixel.InvertedCMYK, pixel.YCCK:
		entries += "/Decode[1 0 1 0 1 0 1 0]"
	}
	return d.addStream(entries, content.Reader()), stored.Metadata.Orientation()
}

// colourSpace leaves out a profile that loading would ignore. Pages share the others.
func (d *document) colourSpace(stored format.Header) string {
	space, channels, device := icc.RGB, 3, deviceRGB
	if stored.Grey {
		space, channels, device = icc.Grey, 1, deviceGrey
	} else if stored.Inks {
		space, channels, device = icc.CMYK, 4, "/DeviceCMYK"
	}
	if len(stored.Profile) == 0 && space == icc.RGB && stored.Metadata.DeclaresAdobeRGB() {
		return adobeRGB
	}
	if profile, _ := icc.Read(stored.Profile); profile.Space != space {
		return device
	}
	key := string(stored.Profile)
	if d.profiles[key] == 0 {
		d.profiles[key] = d.addBytes(fmt.Sprintf("/N %d/Alternate%s/Filter/FlateDecode", channels, device), deflated(stored.Profile))
	}
	return fmt.Sprintf("[/ICCBased %v]", d.profiles[key])
}

// deflated returns a zlib stream.
func deflated(data []byte) []byte {
	var checksum pngrow.Adler
	checksum.Add(data)
	out := new(deflate.Compressor).Append([]byte("\x78\x9c"), data, 1, deflate.Graphics, true)
	return binary.BigEndian.AppendUint32(out, checksum.Sum())
}
