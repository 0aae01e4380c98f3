package metadata

import (
	"bytes"
	"testing"
)

func TestDigestFollowsPadding(t *testing.T) {
	records := []byte("\x1c\x02\x19\x00\x02a\x00")
	m := Metadata{IPTC: records, Resources: digest(records)}
	padded := m.WithPadding()
	if len(padded.IPTC) != 8 || !bytes.Equal(padded.Resources, digest(padded.IPTC)) {
		t.Errorf("padded: %+v", padded)
	}
	if got := padded.WithoutPadding(); !bytes.Equal(got.IPTC, records) || !bytes.Equal(got.Resources, m.Resources) {
		t.Errorf("unpadded: %+v", got)
	}
}
