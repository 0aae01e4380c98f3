package exif

import "bytes"

// findJPEG returns the first JPEG stream from an index on, or the zero span.
func findJPEG(data []byte, from int) span {
	for {
		i := bytes.Index(data[min(from+1, len(data)):], []byte("\xd8\xff"))
		if i < 0 {
			return span{}
		}
		from += i
		if length := jpegLength(data[from:]); length > 0 {
			return span{from, from + length}
		}
		from++
	}
}

// jpegLength returns the length of the JPEG stream that data starts with, or 0. The first
// byte can be anything, since Minolta and Sony overwrite it.
func jpegLength(data []byte) int {
	const mostSegments, startOfScan = 64, 0xda
	if len(data) < 2 || data[1] != 0xd8 {
		return 0
	}
	for at, count := 2, 0; count < mostSegments && at+4 <= len(data) && data[at] == 0xff && data[at+1] >= 0xc0; count++ {
		if data[at+1] == startOfScan && count > 0 {
			if end := bytes.Index(data[at:], []byte("\xff\xd9")); end >= 0 {
				return at + end + 2
			}
			return len(data)
		}
		at += 2 + int(data[at+2])<<8 + int(data[at+3])
	}
	return 0
}
