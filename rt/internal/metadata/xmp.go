package metadata

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

const (
	spaceTIFF      = "http://ns.adobe.com/tiff/1.0/"
	spaceEXIF      = "http://ns.adobe.com/exif/1.0/"
	spaceNewerEXIF = "http://cipa.jp/exif/1.0/"
	spaceBasic     = "http://ns.adobe.com/xap/1.0/"
	spaceNote      = "http://ns.adobe.com/xmp/note/"
	spacePhotoshop = "http://ns.adobe.com/photoshop/1.0/"
	spaceGainMap   = "http://ns.adobe.com/hdr-gain-map/1.0/"
	spaceApple     = "http://ns.apple.com/"
	spaceGoogle    = "http://ns.google.com/photos/"
	spaceCamera    = spaceGoogle + "1.0/camera/"
	spaceImage     = spaceGoogle + "1.0/image/"
	spaceDepth     = spaceGoogle + "1.0/depthmap/"
	spaceDevice    = "http://ns.xdm.org/photos/"
)

// These start the namespaces that are about a second picture or a video, which no saved file has.
var companionSpaces = [...]string{
	spaceGainMap, spaceImage, spaceDepth, spaceDevice,
	spaceGoogle + "1.0/container/", spaceGoogle + "1.0/focus/", spaceGoogle + "dd/",
	spaceApple + "HDRGainMap/", spaceApple + "pixeldatainfo/", spaceApple + "depthData/",
}

// A phone's log of how it made a photo stays only with a picture that has so many pixels for each of its bytes.
const pixelsPerLogByte = 100

// A correction returns a property's true value, or keep, or remove.
type correction func(p property, value []byte) string

const keep, remove = "", "\x00"

// upright is the correction for an upright picture that has nothing beside it.
func upright(width, height int, density Density) correction {
	return func(p property, value []byte) string {
		if slices.ContainsFunc(companionSpaces[:], func(start string) bool { return strings.HasPrefix(p.space, start) }) {
			return remove
		}
		switch p.space + p.name {
		case spaceTIFF + "Orientation":
			return "1"
		case spaceTIFF + "ImageWidth", spaceEXIF + "PixelXDimension":
			return strconv.Itoa(width)
		case spaceTIFF + "ImageLength", spaceTIFF + "ImageHeight", spaceEXIF + "PixelYDimension":
			return strconv.Itoa(height)
		case spaceTIFF + "XResolution":
			return density.ifKnown(fraction(density.X))
		case spaceTIFF + "YResolution":
			return density.ifKnown(fraction(density.Y))
		case spaceTIFF + "ResolutionUnit":
			return density.ifKnown("2") // the inch
		case spaceBasic + "Thumbnails", spaceBasic + "PageInfo", spaceNote + "HasExtendedXMP", spaceCamera + "RelitInputImageData":
			return remove
		case spaceCamera + "hdrp_makernote", spaceCamera + "HdrPlusMakernote", spaceCamera + "shot_log_data":
			if len(value) > width*height/pixelsPerLogByte {
				return remove
			}
		}
		if p.space == spaceCamera && (strings.HasPrefix(p.name, "MotionPhoto") || strings.HasPrefix(p.name, "MicroVideo")) {
			return remove
		}
		return keep
	}
}

func (d Density) ifKnown(value string) string {
	if !d.Known() {
		return keep
	}
	return value
}

func fraction(x float64) string {
	if thousandths := int64(float64(x*1000) + 0.5); thousandths%1000 != 0 {
		return strconv.FormatInt(thousandths, 10) + "/1000"
	}
	return strconv.FormatInt(int64(x+0.5), 10) + "/1"
}

// converted is the correction for pixels that are now in sRGB.
func converted(p property, value []byte) string {
	const greyMode, rgbMode = "1", "3"
	switch p.space + p.name {
	case spacePhotoshop + "ICCProfile":
		return "sRGB IEC61966-2.1"
	case spacePhotoshop + "ColorMode":
		if string(value) != greyMode {
			return rgbMode
		}
	case spaceEXIF + "ColorSpace":
		return "1"
	case spaceNewerEXIF + "InteroperabilityIndex":
		return "R98"
	case spaceNewerEXIF + "Gamma", spaceTIFF + "WhitePoint", spaceTIFF + "PrimaryChromaticities", spaceTIFF + "TransferFunction",
		spaceTIFF + "PhotometricInterpretation", spaceTIFF + "SamplesPerPixel", spaceTIFF + "BitsPerSample":
		return remove
	}
	return keep
}

// correctXMP corrects as much of a packet as can be read. It copies only what it changes.
func correctXMP(data []byte, correct correction) []byte {
	var edits []edit
	p, removed := scan(data), false
	for _, q := range p.properties {
		old := data[q.value.from:q.value.to]
		switch value := correct(q, old); {
		case value == keep || value == string(old):
		case value == remove || q.value == span{}:
			edits, removed = append(edits, edit{span: q.whole}), true
		default:
			edits = append(edits, edit{q.value, value})
		}
	}
	if data = p.edited(edits); removed && p.end > 0 {
		return scan(data).tidied()
	}
	return data
}

// tidied drops the descriptions and declarations that no property needs any more,
// since some readers take a namespace alone as the sign of a gain map or a video.
func (p packet) tidied() []byte {
	var edits []edit
	for _, d := range p.descriptions {
		if d.properties == 0 {
			edits = append(edits, edit{span: d.whole})
		}
	}
	for _, d := range p.declarations {
		if !d.used {
			edits = append(edits, edit{span: d.whole})
		}
	}
	return p.edited(edits)
}

// compactXMP drops the room that writers leave for later edits, and a packet that says nothing.
func compactXMP(data []byte) []byte {
	p := scan(bytes.TrimRight(data, "\x00"))
	switch end := skipBlanks(p.data, p.root.to); {
	case p.end == 0:
		return data
	case len(p.properties) == 0:
		return nil
	case end-p.root.to > len("\r\n"):
		return p.edited([]edit{{span{p.root.to, end}, "\n"}})
	}
	return p.data
}

// WithWrapper returns m with its XMP between the instructions that JPEG and TIFF files must have.
func (m Metadata) WithWrapper() Metadata {
	if bytes.Contains(m.XMP, []byte("<?xpacket begin")) {
		return m
	}
	if p := scan(m.XMP); p.end > 0 {
		m.XMP = slices.Concat([]byte(packetHeader), bytes.TrimLeft(m.XMP[p.root.from:p.root.to], blanks), []byte(packetTrailer))
	}
	return m
}

// EmbedsPictures reports whether the XMP holds a depth map, or a picture as it was before an effect.
func (m Metadata) EmbedsPictures() bool {
	return slices.ContainsFunc(append(scan(m.XMP).properties, scan(m.Extension).properties...), func(p property) bool {
		return (p.space == spaceImage || p.space == spaceDepth) && p.name == "Data" ||
			p.space == spaceCamera && p.name == "RelitInputImageData" || strings.HasPrefix(p.space, spaceDevice)
	})
}

// MentionsGainMap reports whether the XMP is that of a gain map, or of a picture that has one.
func (m Metadata) MentionsGainMap() bool {
	return slices.ContainsFunc([]string{spaceGainMap, spaceApple + "HDRGainMap/", "aux:hdrgainmap"},
		func(sign string) bool { return bytes.Contains(m.XMP, []byte(sign)) })
}
