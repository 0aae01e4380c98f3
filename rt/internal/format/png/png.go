// Package png reads and writes PNG files, a few rows at a time.
package png

import (
	"bytes"
	"encoding/binary"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

// Format is PNG.
var Format = format.Format{Open: open, Encode: encode, Extras: extras, Ending: ending, Tuned: tuned{}}

// A profile may not inflate to much more than this.
const mostProfile = 16 << 20

// A decoder is what a file's chunks say, apart from the pixels themselves.
type decoder struct {
	layout
	file                  format.File
	width, height         int
	interlaced            bool
	doubtful              bool // the header does not match its CRC
	palette, transparency []byte
	profile, cicp         []byte
	from, to              int64 // the part of the file that has the chunks of pixels
	frames                int   // that an animation has after the first picture
	complete              bool  // the last chunk is there
	announced             int   // the frames that an animation claims
	playback              metadata.Playback

	isPatch bool // it stands for one frame of an animation
	later   bool // whose pixels are in fdAT chunks
}

func open(file format.File) (format.Header, format.Decoder, error) {
	d, s := &decoder{file: file}, &scanner{file: file}
	var labels labels
	first, err := s.chunkAt(int64(len(signature)))
	if err == nil {
		err = d.readHeader(s, first)
	}
	if err == nil {
		err = d.readChunks(s, first.end(), &labels)
	}
	if err != nil {
		return format.Header{Width: d.width, Height: d.height}, nil, err
	}
	if len(d.cicp) != 4 {
		d.cicp = nil
	}
	labels.found.Playback = d.playback
	return format.Header{
		Width: d.width, Height: d.height, Depth: d.depth * d.channels,
		Grey: d.colourType == grey || d.colourType == greyAlpha, Opaque: d.opaque(),
		Profile: inflateProfile(d.profile), CICP: d.cicp,
		Metadata: labels.metadata(d.profile != nil || d.cicp != nil),
	}, d, nil
}

func extras(file format.File) format.Extras {
	found := format.Lossless
	head, d, err := open(file)
	if err == nil && d.(*decoder).depth > 8 {
		found |= format.Deep
	}
	if head.Metadata.EmbedsPictures() {
		found |= format.OtherPictures
	}
	return found
}

func (d *decoder) readHeader(s *scanner, c chunk) error {
	if c.kind == "CgBI" {
		return format.Unsupported("Apple's CgBI variant")
	}
	if c.kind != "IHDR" || c.size != 13 {
		return format.Damaged("it does not start with a header")
	}
	body, intact, err := s.body(c)
	if err != nil {
		return err
	}
	d.layout = layout{colourType: body[9], channels: channelsOf[body[9]], depth: int(body[8])}
	d.width, d.height = int(binary.BigEndian.Uint32(body)), int(binary.BigEndian.Uint32(body[4:]))
	d.interlaced, d.doubtful = body[12] == 1, !intact
	if !d.valid() || min(d.width, d.height) < 1 || body[10]|body[11]|body[12]>>1 != 0 {
		return format.Damaged("the header is not valid")
	}
	return nil
}

// readChunks goes on past the pixels, since metadata may come after them. It leaves a
// file that is cut short for Decode to refuse, and ignores chunks that are damaged.
func (d *decoder) readChunks(s *scanner, offset int64, labels *labels) error {
	kept := map[string]*[]byte{"PLTE": &d.palette, "tRNS": &d.transparency, "iCCP": &d.profile, "cICP": &d.cicp}
	for previous := ""; !d.complete; {
		c, err := s.chunkAt(offset)
		if err == format.ErrTruncated {
			return nil
		} else if err != nil {
			return err
		}
		switch field := kept[c.kind]; {
		case field != nil || isLabel(c.kind) || d.from == 0 && (c.kind == "acTL" || c.kind == "fcTL"):
			body, intact, err := s.body(c)
			if err != nil {
				return err
			} else if intact && field != nil {
				*field = body
			} else if intact {
				labels.take(c.kind, body)
				d.takeTiming(c.kind, body)
			}
		case c.kind == "IDAT":
			if d.from == 0 {
				d.from = offset
			}
			c = s.lastAlike(c)
			d.to = c.end()
		case c.kind == "fdAT" && previous != c.kind:
			d.frames++
		}
		offset, previous, d.complete = c.end(), c.kind, c.kind == "IEND"
	}
	return nil
}

func (d *decoder) opaque() bool {
	return d.transparency == nil && d.colourType != greyAlpha && d.colourType != rgba
}

// Frames implements format.Decoder.
func (d *decoder) Frames(most int) int { return min(1+d.frames, most) }

// inflateProfile returns the profile in an iCCP chunk, or nil.
func inflateProfile(body []byte) []byte {
	_, packed, _ := bytes.Cut(body, []byte{0, 0}) // the end of its name, and the method
	if profile, ok := inflateUpTo(packed, mostProfile); ok || len(profile) > mostProfile {
		return profile
	}
	return nil
}
