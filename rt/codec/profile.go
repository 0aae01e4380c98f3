package codec

import (
	"bytes"
	"encoding/binary"
)

const (
	profileHeaderSize = 128
	maxProfileSize    = 255 * jpegProfilePart // the most that a JPEG file holds
)

// needsProfile reports whether decoded pixels would look wrong without an ICC
// profile. Only an RGB profile can describe them, and sRGB goes without saying.
func needsProfile(profile []byte) bool {
	if len(profile) < profileHeaderSize+4 || len(profile) > maxProfileSize ||
		string(profile[36:40]) != "acsp" || string(profile[16:20]) != "RGB " {
		return false
	}
	return !bytes.HasPrefix(profileName(profile), []byte("sRGB"))
}

// profileName returns the start of a profile's description, or nil.
func profileName(profile []byte) []byte {
	count := binary.BigEndian.Uint32(profile[profileHeaderSize:])
	for tags := profile[profileHeaderSize+4:]; count > 0 && len(tags) >= 12; count, tags = count-1, tags[12:] {
		if string(tags[:4]) != "desc" {
			continue
		}
		tag := follow(profile, tags[4:])
		if len(tag) < 28 {
			return nil
		}
		if string(tag[:4]) != "mluc" {
			return tag[12:]
		}
		utf16 := follow(tag, tag[24:])
		return bytes.ReplaceAll(utf16[:min(len(utf16), 32)], []byte{0}, nil)
	}
	return nil
}

// follow returns data from the offset that is stored at pointer.
func follow(data, pointer []byte) []byte {
	return data[min(int64(binary.BigEndian.Uint32(pointer)), int64(len(data))):]
}
