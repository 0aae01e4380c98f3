package gif

import "github.com/imagen2go/imagen2go/rt/internal/format"

// ending goes from frame to frame as far as the trailer.
func ending(file format.File) format.Ending {
	const zeros = "\x00\x00\x00\x00\x00\x00\x00\x00" // more than stray bytes ever are
	s := newScanner(nil, file, 0)
	if _, err := s.readScreen(); err != nil {
		return format.Doubtful
	}
	frames, announced := 0, false // by a control extension, whose frame has not come yet
	for whole := true; whole; {
		switch data, _ := s.in.Peek(descriptorSize); {
		case len(data) == 0 && !announced:
			return format.Doubtful
		case len(data) == 0, len(data) >= len(zeros) && string(data[:len(zeros)]) == zeros:
			whole = false
		case data[0] == trailer:
			return format.Whole
		case data[0] == extension:
			announced = announced || len(data) > 1 && data[1] == controlLabel
			s.skip(2)
			whole = s.skipBlocks()
		case data[0] == descriptor:
			frames, announced = frames+1, false
			flags := data[len(data)-1]
			s.skip(descriptorSize)
			s.readColours(flags)
			whole = s.skipPixels()
		default:
			s.skip(1)
		}
	}
	if frames > 1 || frames == 1 && announced {
		return format.FramesLost
	}
	return format.Doubtful
}
