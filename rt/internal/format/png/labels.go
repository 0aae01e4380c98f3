package png

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
)

const (
	xmpKeyword = "XML:com.adobe.xmp"
	xmpPrefix  = "http://ns.adobe.com/xap/1.0/\x00" // in a raw copy of a JPEG segment
	perMetre   = 1                                  // the unit of a pHYs chunk that is more than a ratio

	// A file's texts may inflate to so many bytes in all. Each costs some, however short.
	mostInflated, costOfInflating = 32 << 20, 4 << 10
)

// labels gathers a file's metadata from its chunks.
type labels struct {
	found              metadata.Metadata
	density, photoshop metadata.Density
	gamma              [3][]byte // the bodies of gammaKinds
	inflated           int
}

var gammaKinds = [...]string{"gAMA", "cHRM", "sRGB"}

func isLabel(kind string) bool {
	switch kind {
	case "eXIf", "pHYs", "tEXt", "zTXt", "iTXt", "gAMA", "cHRM", "sRGB":
		return true
	}
	return false
}

func (l *labels) take(kind string, body []byte) {
	switch size := len(body); {
	case kind == "eXIf":
		l.found.EXIF = bytes.TrimPrefix(body, []byte(metadata.EXIFPrefix))
	case kind == "pHYs" && size == 9 && body[8] == perMetre:
		l.density = metadata.PerMetre(binary.BigEndian.Uint32(body), binary.BigEndian.Uint32(body[4:]))
	case kind == "gAMA" && size == 4:
		l.gamma[0] = body
	case kind == "cHRM" && size == 32:
		l.gamma[1] = body
	case kind == "sRGB" && size == 1:
		l.gamma[2] = body
	case strings.HasSuffix(kind, "Xt"):
		t, ok := readText(kind, body, mostInflated-l.inflated)
		if t.Compressed {
			l.inflated += costOfInflating + len(t.Value)
		}
		if ok {
			l.takeText(t)
		}
	}
}

func (l *labels) takeText(t metadata.Text) {
	name, raw := strings.CutPrefix(t.Keyword, rawKeyword)
	switch {
	case t.Keyword == xmpKeyword:
		l.found.XMP = []byte(t.Value)
	case strings.EqualFold(t.Keyword, metadata.CommentKeyword) && t.Language == "":
		l.found.Comments = append(l.found.Comments, t.Value)
	case !raw || !l.takeRaw(strings.ToLower(name), readRaw(t.Value)):
		l.found.Texts = append(l.found.Texts, t)
	}
}

// takeRaw reports whether it knows a raw profile. One gives way to the chunk that has replaced it.
func (l *labels) takeRaw(name string, data []byte) bool {
	m := &l.found
	switch packet, isXMP := bytes.CutPrefix(data, []byte(xmpPrefix)); {
	case name == "xmp" || isXMP:
		if m.XMP == nil {
			m.XMP = packet
		}
	case name == "exif" || name == "app1":
		if m.EXIF == nil {
			m.EXIF = bytes.TrimPrefix(data, []byte(metadata.EXIFPrefix))
		}
	case name == "iptc" && bytes.HasPrefix(data, []byte{0x1c}): // bare records
		m.IPTC = data
	case name == "iptc" || name == "8bim":
		var block metadata.Metadata // ImageMagick writes the same IPTC under both names
		if l.photoshop = block.TakeResources(data); block.IPTC != nil {
			m.IPTC = block.IPTC
		}
		if block.Resources != nil {
			m.Resources = block.Resources
		}
	default:
		return name == "icc" || name == "icm" // no saved file has a profile
	}
	return true
}

// metadata leaves out the gamma if a profile overrules it, since it would count once that is gone.
func (l *labels) metadata(overruled bool) metadata.Metadata {
	m := l.found
	for i, body := range l.gamma {
		if body != nil && !overruled {
			m.Gamma = appendChunk(m.Gamma, gammaKinds[i], body)
		}
	}
	m.SettleDensity(l.density, l.photoshop)
	return m
}

// labelChunks returns the chunks for all metadata. They go before the palette.
func labelChunks(options format.Options) []byte {
	m := options.Metadata
	out := bytes.Clone(m.Gamma)
	if x, y, ok := m.Density.Whole(1, math.MaxInt32); ok {
		out = appendChunk(out, "pHYs", append(binary.BigEndian.AppendUint64(nil, uint64(x)<<32|uint64(y)), perMetre))
	} else if m.Density.Known() && options.Dropped != nil {
		options.Dropped("the density")
	}
	if len(m.EXIF) > 0 {
		out = appendChunk(out, "eXIf", m.EXIF)
	}
	if len(m.XMP) > 0 {
		out = appendText(out, metadata.Text{Keyword: xmpKeyword, Value: string(m.XMP)})
	}
	if block := m.ResourceBlock(); len(block) > 0 {
		out = appendText(out, rawText("iptc", block))
	}
	for _, comment := range m.Comments {
		value := strings.ReplaceAll(metadata.DecodeText([]byte(comment)), "\x00", "") // which no text may hold
		out = appendText(out, metadata.Text{Keyword: metadata.CommentKeyword, Value: value})
	}
	for _, t := range m.Texts {
		out = appendText(out, t)
	}
	return out
}
