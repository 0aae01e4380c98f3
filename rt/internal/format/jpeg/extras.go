package jpeg

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg/jpegdec"
)

const (
	indexPrefix   = "MPF\x00"
	gainMapPrefix = "urn:iso:std:iso:ts:21496:-1\x00"

	// The kinds of picture in the index of the Multi-Picture Format.
	classPreview = 0x01
	classGainMap = 0x05

	// A trailer with more signs of a picture than this is taken to have one.
	mostCandidates = 64
)

// A survey is what a walk through one picture finds.
type survey struct {
	walker
	labels
	gainMap bool           // it is one, or has one
	thermal bool           // it has a heat camera's raw picture
	classes map[int64]byte // of the pictures in its index, by their places in the file
}

// surveyAt ends at the picture's end, or wherever it is cut short.
func surveyAt(file format.File, at int64) *survey {
	s := &survey{walker: walker{file: file, at: at}, labels: labels{room: file.Size() - at}}
	_ = s.walk(func(segment jpegdec.Segment) {
		if index, ok := cut(segment, markerProfile, indexPrefix); ok {
			s.classes = readIndex(index, s.at+4+int64(len(indexPrefix)))
		}
		s.gainMap = s.gainMap || is(segment, markerProfile, gainMapPrefix)
		s.thermal = s.thermal || is(segment, markerEXIF, "FLIR\x00")
		s.take(segment)
	}, func([]byte) {})
	s.gainMap = s.gainMap || s.found.MentionsGainMap()
	return s
}

// extras believes only what is in the file. An index or XMP often outlives what it points to.
func extras(file format.File) format.Extras {
	first := surveyAt(file, 0)
	found := first.trailer()
	if first.gainMap && found&(format.GainMap|format.OtherPictures) == format.OtherPictures {
		found ^= format.GainMap | format.OtherPictures
	}
	if first.thermal || first.metadata().EmbedsPictures() {
		found |= format.OtherPictures
	}
	if f, err := jpegdec.Open(file, func(jpegdec.Segment) {}); err == nil && f.Depth() == 32 {
		found |= format.Inks
	}
	return found
}

// trailer says what follows the picture. It stops at a video, whose bytes can look like anything.
func (s *survey) trailer() (found format.Extras) {
	at := s.at
	for range mostCandidates {
		var sign string
		switch at, sign = nextSign(s.file, at); sign {
		case "":
			return found
		case signVideo, signSamsungVideo:
			return found | format.Video
		case signSound, signArchive, signDocument:
			return found | format.Attachment
		case signJPEG:
			if other := surveyAt(s.file, at); other.scanned && !other.stray {
				found, at = found|other.kind(s.classes[at]), other.at
				continue
			}
		default:
			found |= format.OtherPictures
		}
		at += int64(len(sign))
	}
	return found | format.OtherPictures
}

// kind says what a picture in a trailer is, given its class in the index.
func (s *survey) kind(class byte) format.Extras {
	switch {
	case s.gainMap || class == classGainMap:
		return format.GainMap
	case class == classPreview:
		return 0
	}
	return format.OtherPictures
}

const (
	signJPEG         = "\xff\xd8\xff"
	signPNG          = "\x89PNG\r\n"
	signVideo        = "ftyp" // the first box of an MP4 or QuickTime file
	signSound        = "WAVEfmt "
	signArchive      = "PK\x03\x04"
	signDocument     = "%PDF-"
	signSamsungVideo = "MotionPhoto_Data"
	signSamsungDepth = "DualShot_DepthMap"
)

// nextSign returns the place of the first sign from an offset on, and the sign or "".
func nextSign(file format.File, at int64) (place int64, sign string) {
	var buffer []byte
	for ; at < file.Size() && sign == ""; at += int64(windowBytes) {
		data, _ := file.Bytes(nil, &buffer, at, int64(windowBytes+len(signSamsungDepth)))
		first := windowBytes
		for _, s := range [...]string{signJPEG, signPNG, signVideo, signSamsungVideo, signSamsungDepth, signSound, signArchive, signDocument} {
			if i := bytes.Index(data, []byte(s)); 0 <= i && i < first {
				first, place, sign = i, at+int64(i), s
			}
		}
	}
	return place, sign
}

// readIndex reads the list of pictures from a TIFF structure that is at a place in the file.
func readIndex(data []byte, place int64) map[int64]byte {
	const tagPictures, entrySize, pictureSize = 0xb002, 12, 16
	var order binary.ByteOrder = binary.BigEndian
	if bytes.HasPrefix(data, []byte("II")) {
		order = binary.LittleEndian
	}
	// pointedTo returns the data from the offset that a field holds.
	pointedTo := func(field []byte) []byte { return data[min(int64(order.Uint32(field)), int64(len(data))):] }
	if len(data) < 8 || len(pointedTo(data[4:])) < 2 {
		return nil
	}
	for entries := pointedTo(data[4:])[2:]; len(entries) >= entrySize; entries = entries[entrySize:] {
		if order.Uint16(entries) != tagPictures {
			continue
		}
		classes, list := map[int64]byte{}, pointedTo(entries[8:])
		for n := order.Uint32(entries[4:]) / pictureSize; n > 0 && len(list) >= pictureSize; n, list = n-1, list[pictureSize:] {
			classes[place+int64(order.Uint32(list[8:]))] = byte(order.Uint32(list) >> 16)
		}
		return classes
	}
	return nil
}
