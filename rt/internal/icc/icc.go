// Package icc converts colours to sRGB from the space that an ICC profile or the code
// points of H.273 describe. Like Little CMS by default, it takes the perceptual intent,
// maps the darkest colour to black and clips what sRGB cannot show. Only the
// highlights of an HDR picture roll off instead.
//
// Pixels must come out the same on every processor. So most are converted by
// integer tables, and each product that is added to something goes through mul,
// which forbids a fused multiply-add.
package icc

import (
	"encoding/binary"
	"errors"
	"sync"
)

// A Space is the kind of colours that a profile describes.
type Space string

// The spaces that pictures are stored in, as profiles name them.
const (
	Grey Space = "GRAY"
	RGB  Space = "RGB "
	CMYK Space = "CMYK"
)

var channelsOf = map[Space]int{Grey: 1, RGB: 3, CMYK: 4}

// A Profile converts colours. The zero Profile stands for none.
type Profile struct {
	Space Space
	Wide  bool // it has RGB colours well beyond what sRGB can show
	HDR   bool // it has light brighter than white
	// ToSRGB converts pixels in place. They are 0xTTRRGGBB and keep their TT, or
	// for CMYK are amounts of ink, 0xKKCCMMYY, and become opaque. Several
	// goroutines may call it at once.
	ToSRGB func(pixels []int32)
	// DeepToSRGB is ToSRGB that takes each pixel's red, green and blue from three
	// samples of 16 bits. It is nil unless code points describe the space.
	DeepToSRGB func(pixels []int32, samples []uint16)
}

// Read returns the profile in data. It returns none if data is damaged, is not
// for pictures or is sRGB in effect, and an error only for a sound profile that
// it cannot apply.
func Read(data []byte) (Profile, error) {
	f := file(data)
	if len(f) < tagsStart || f.word(36) != "acsp" || f.channels() == 0 {
		return Profile{}, nil
	}
	switch class := f.word(12); {
	case class == "link" || class == "abst" || class == "nmcl":
		return Profile{}, nil
	case f.version() == 5:
		return Profile{}, errors.New("it is of ICC version 5")
	case !f.connectsByLab() && f.word(20) != "XYZ ":
		return Profile{}, nil
	}
	// The tables of such a profile are a stand-in for programs that know no HDR.
	if points := f.codePoints(); f.space() == RGB && points.isHDR() {
		if profile, err := points.Profile(); err == nil {
			return profile, nil
		}
	}
	if build, wide := f.plan(); build != nil {
		return Profile{Space: f.space(), Wide: wide, ToSRGB: onDemand(build)}, nil
	}
	if f.tag("D2B0") != nil && f.tag("A2B0") == nil && f.tag("rTRC") == nil && f.tag("kTRC") == nil {
		return Profile{}, errors.New("it has only floating-point tables")
	}
	return Profile{}, nil
}

// A converter is a set of tables.
type converter interface{ convert(pixels []int32) }

// onDemand spares a picture that is never decoded its tables.
func onDemand(build func() converter) func(pixels []int32) {
	tables := sync.OnceValue(build)
	return func(pixels []int32) { tables().convert(pixels) }
}

// plan returns a function that builds the profile's tables, or nil for none.
func (f file) plan() (build func() converter, wide bool) {
	table := f.lookupTable()
	switch {
	case f.space() == Grey:
		if table == nil {
			table = f.greyCurve()
		}
		if table != nil {
			return planGrey(table), false
		}
	case table != nil:
		return func() converter { return newGrid(table, f.channels()) }, f.space() == RGB && table.primaries().isWide()
	case f.space() == RGB:
		if s, ok := f.shaper(); ok && !s.isSRGB() {
			return s.tables, s.primaries.isWide()
		}
	}
	return nil, false
}

// A file is a profile with a whole header.
type file []byte

const (
	tagsStart = 132
	tagSize   = 12
)

func (f file) word(at int) string  { return string(f[at : at+4]) }
func (f file) version() byte       { return f[8] }
func (f file) space() Space        { return Space(f.word(16)) }
func (f file) channels() int       { return channelsOf[f.space()] }
func (f file) connectsByLab() bool { return f.word(20) == "Lab " }

// tag returns a reader of a tag's content, or nil if there is no such tag.
func (f file) tag(name string) *reader {
	count := binary.BigEndian.Uint32(f[tagsStart-4:])
	for at := tagsStart; count > 0 && at+tagSize <= len(f); count, at = count-1, at+tagSize {
		if f.word(at) == name {
			// The stated size is often a little off, and the content implies it.
			return &reader{data: f, at: int64(binary.BigEndian.Uint32(f[at+4:]))}
		}
	}
	return nil
}

// A reader reads big-endian numbers. Past the end, it fails and yields zeros.
type reader struct {
	data   []byte
	at     int64
	failed bool
}

func (r *reader) bytes(n int64) []byte {
	if r.failed = r.failed || r.at+n > int64(len(r.data)); r.failed {
		return nil
	}
	r.at += n
	return r.data[r.at-n : r.at]
}

func (r *reader) uint(size int64) (n int64) {
	for _, b := range r.bytes(size) {
		n = n<<8 | int64(b)
	}
	return n
}

func (r *reader) fixed() float64 { return float64(float64(int32(r.uint(4))) / (1 << 16)) }

func (r *reader) triple() triple { return triple{r.fixed(), r.fixed(), r.fixed()} }

func (r *reader) matrix() matrix { return matrix{r.triple(), r.triple(), r.triple()} }

// kind reads the start of a tag or a curve, and returns the name of its type.
func (r *reader) kind() string {
	name := r.bytes(4)
	r.bytes(4)
	return string(name)
}

// require fails unless ok, and reports whether all is still well.
func (r *reader) require(ok bool) bool {
	r.failed = r.failed || !ok
	return !r.failed
}

// samples are numbers from 0 to 1, of one or two bytes, left where they lie.
type samples struct {
	data []byte
	wide bool
}

func (r *reader) samples(count, size int64) samples {
	return samples{r.bytes(count * size), size == 2}
}

func (s samples) at(i int) float64 {
	if s.wide {
		return mul(float64(binary.BigEndian.Uint16(s.data[2*i:])), 1.0/0xffff)
	}
	return mul(float64(s.data[i]), 1.0/0xff)
}
