package metadata

import (
	"bytes"
	"crypto/md5"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
)

func record(record, dataset byte, value string) string {
	return string(binary.BigEndian.AppendUint16([]byte{datasetMark, record, dataset}, uint16(len(value)))) + value
}

func resource(id uint16, body string) string {
	head := append(binary.BigEndian.AppendUint16([]byte(resourceMark), id), 0, 0)
	return string(binary.BigEndian.AppendUint32(head, uint32(len(body)))) + body + "\x00"[:len(body)&1]
}

func TestResourcesAreRefreshed(t *testing.T) {
	const longPreview = "\x1c\x02\xca\x80\x04\x00\x00\x00\x03old"
	caption := record(2, 120, "caption")
	old := record(2, 200, "\x00\x0b") + longPreview + caption + record(2, 131, "L") + record(3, 20, "\x0f\xa0") + record(8, 10, "old")
	fresh := caption + record(2, 131, "P")
	kept := resource(resourceCopyrighted, "\x01") + resource(resourceURL, "example.org") + resource(resourceFirstPath, "path")
	stale := resource(0x040c, "thumbnail") + resource(0x0422, "EXIF") + resource(0x0424, "XMP") +
		resource(resourceResolution, "\x01\x2c\x00\x00\x00\x02\x00\x02\x00\x96\x80\x00\x00\x02\x00\x02")
	for before, after := range map[string]string{old: fresh, "edited since": "edited since"} {
		inXMP := func(iptc string) string {
			return packetOf(spacePhotoshop, ` a:LegacyIPTCDigest="`+hexDigest([]byte(iptc))+`"`, "")
		}
		m := Metadata{XMP: []byte(inXMP(before))}
		density := m.TakeResources([]byte(stale + resource(resourceIPTC, old) + kept + resource(resourceDigest, string(digest([]byte(before))))))
		m = m.Refreshed(2, 3)
		want := resource(resourceIPTC, fresh) + kept + resource(resourceDigest, string(digest([]byte(after))))
		if got := m.ResourceBlock(); string(got) != want || string(m.XMP) != inXMP(after) || density != (Density{300, 150.5}) {
			t.Errorf("density %v, XMP %s\n got %q\nwant %q", density, m.XMP, got, want)
		}
	}
}

func TestDigest(t *testing.T) {
	for n := range 200 {
		data := []byte(strings.Repeat("digest\xff", 30)[:n])
		if want := md5.Sum(data); !bytes.Equal(digest(data), want[:]) {
			t.Errorf("wrong for %d bytes", n)
		}
	}
}

func TestCopiesInTextsGo(t *testing.T) {
	m := Metadata{Texts: []Text{{Keyword: "exif:Orientation"}, {Keyword: "exif:Make"}, {Keyword: "exif:thumbnail:Compression"}, {Keyword: "my:Orientation"}}}
	if got, want := m.Refreshed(1, 1).Texts, []Text{m.Texts[1], m.Texts[3]}; fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v", got)
	}
}

func TestASecondCopyOfIPTCFillsTheGaps(t *testing.T) {
	const newWord, oldWord, city, coding = "\x1c\x02\x19\x00\x03new", "\x1c\x02\x19\x00\x03old", "\x1c\x02\x5a\x00\x04Oslo", "\x1c\x01\x5a\x00\x03\x1b%G"
	if got := string(MergeIPTC([]byte(newWord+"\x00"), []byte(coding+oldWord+city))); got != coding+newWord+city {
		t.Errorf("got %q", got)
	}
}

func TestSeveralBlocksOfIPTCBecomeOne(t *testing.T) {
	version, author, sea, sky := record(2, 0, "\x00\x04"), record(2, 80, "Ann"), record(2, 25, "sea"), record(2, 25, "sky")
	var m Metadata
	for _, block := range []string{version + sea[:6], sea[6:] + "\x00", version + "\x00", version + sea + sky + author} {
		m.TakeResources([]byte(resource(resourceIPTC, block)))
	}
	if want := version + sea + sky + author; string(m.IPTC) != want {
		t.Errorf("got %q, want %q", m.IPTC, want)
	}
}
