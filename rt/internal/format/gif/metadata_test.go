package gif

import (
	"bytes"
	"image/gif"
	"math/rand/v2"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/formattest"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

const packet = `<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>` +
	`<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>` +
	`<rdf:Description rdf:about='' xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmp:Label='Grün'/>` +
	`</rdf:RDF></x:xmpmeta><?xpacket end='w'?>`

func labelled(m metadata.Metadata) []byte {
	data, _ := formattest.Encode(Format, pixel.NewGrid(3, 2), format.Options{Metadata: m})
	return data
}

func TestMetadataComesBack(t *testing.T) {
	for padding := range 300 { // so that a reader of blocks lands all over the trailer
		want := metadata.Metadata{XMP: []byte(packet + strings.Repeat(" ", padding)), Comments: []string{"first", strings.Repeat("é", 1+padding)}}
		data := labelled(want)
		if _, err := gif.DecodeAll(bytes.NewReader(data)); err != nil {
			t.Fatalf("a strict reader says %v", err)
		}
		if head, _, err := open(format.InMemory(data)); err != nil || !reflect.DeepEqual(head.Metadata, want) {
			t.Fatalf("got %q and %q (error %v)", head.Metadata.XMP, head.Metadata.Comments, err)
		}
	}
}

func TestMetadataAfterTheFrame(t *testing.T) {
	data := labelled(metadata.Metadata{})
	data = slices.Insert(data, len(data)-1, []byte("!\xff"+xmpName+"\x02<a\x02/>\x00!\xfe\x03hi\x00\x00")...)
	_, d, err := open(format.InMemory(data))
	if m := d.(format.LateDecoder).AllMetadata(); err != nil || string(m.XMP) != "<a/>" || !slices.Equal(m.Comments, []string{"hi"}) {
		t.Errorf("got %q and %q (error %v)", m.XMP, m.Comments, err)
	}
}

func TestDamagedMetadataAddsNoBytes(t *testing.T) {
	sound, dice := labelled(metadata.Metadata{XMP: []byte(packet), Comments: []string{"text"}}), rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		data := slices.Clone(sound[:1+dice.IntN(len(sound))])
		data[dice.IntN(len(data))] = byte(dice.Uint32())
		if head, _, _ := open(format.InMemory(data)); len(head.Metadata.XMP)+len(strings.Join(head.Metadata.Comments, "")) > len(data) {
			t.Fatalf("%q gives %q", data, head.Metadata.XMP)
		}
	}
}

func TestExiftoolReadsMetadata(t *testing.T) {
	if _, err := exec.LookPath("exiftool"); err != nil {
		t.Skip("exiftool is not installed")
	}
	tool := exec.Command("exiftool", "-s3", "-validate", "-Comment", "-Label", "-")
	tool.Stdin = bytes.NewReader(labelled(metadata.Metadata{XMP: []byte(packet), Comments: []string{"text"}}))
	if got, err := tool.Output(); err != nil || string(got) != "OK\ntext\nGrün\n" {
		t.Errorf("got %q (error %v)", got, err)
	}
}
