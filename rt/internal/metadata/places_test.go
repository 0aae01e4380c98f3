package metadata

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

const (
	spaceArea = "http://ns.adobe.com/xmp/sType/Area#"

	faces = `<a:Regions r:parseType="Resource" xmlns:d="` + spaceDimensions + `" xmlns:s="` + spaceArea + `">
	<a:AppliedToDimensions d:w="40" d:unit="pixel"><d:h>20</d:h></a:AppliedToDimensions><a:RegionList><r:Bag>
	<r:li><r:Description a:Name="Ren&#xe9; &amp; Co" a:Type="Face"><a:Area s:x="0.25" s:unit="normalized"/></r:Description></r:li>
	<r:li r:parseType="Resource"><a:Type>Pet</a:Type><a:Name>Rex</a:Name></r:li>
	<r:li r:parseType="Resource"><a:Name>Ann</a:Name><a:Type>Face</a:Type></r:li>
	</r:Bag></a:RegionList></a:Regions>`
	annIsShown = `<e:PersonInImage xmlns:e="` + spaceIPTCExtension + `"><r:Bag><r:li>Ann</r:li></r:Bag></e:PersonInImage>`
	persons    = spaceIPTCExtension + "PersonInImage"
)

// edited returns what a packet for 40 by 20 pixels says of 20 by 5, apart from what packetOf adds.
func edited(t *testing.T, packet string, moved bool) map[string]string {
	t.Helper()
	m := Metadata{Extension: []byte(packet), Width: 40, Height: 20, Moved: moved}
	if !m.HasPlaces() {
		t.Errorf("no place is found in %s", packet)
	}
	found := leaves(t, m.Refreshed(20, 5).XMP)
	delete(found, "urn:mine/Orientation")
	delete(found, spaceRDF+"parseType")
	return found
}

func TestRegionsFollowAResize(t *testing.T) {
	got := edited(t, packetOf(spaceRegions, "", faces), false)
	if got[spaceDimensions+"w"] != "20" || got[spaceDimensions+"h"] != "5;" || got[spaceArea+"x"] != "0.25" || got[persons] != "" {
		t.Errorf("got %v", got)
	}
}

func TestPlacesAreCorrectedOrRemoved(t *testing.T) {
	type values = map[string]string
	const tagged = `<a:RegionInfo><r:Description><a:Regions><r:Bag><r:li a:Rectangle="0, 0, 1, 1" a:PersonDisplayName="Bo"/></r:Bag></a:Regions></r:Description></a:RegionInfo>`
	const inPixels = `<a:ImageRegion><r:Bag><r:li r:parseType="Resource"><a:RegionBoundary a:rbUnit="pixel" a:rbX="9"/>` + annIsShown + `</r:li></r:Bag></a:ImageRegion>`
	panorama := packetOf(spacePanorama, ` a:CroppedAreaImageWidthPixels="40" a:CroppedAreaImageHeightPixels="20"`+
		` a:FullPanoWidthPixels="80" a:CroppedAreaTopPixels="8" a:PoseHeadingDegrees="9" a:SourcePhotosCount="3"`, "")
	developed := packetOf(spaceCameraRaw, ` a:HasCrop="True" a:CropTop="0.1" a:PostCropVignetteAmount="2"`, "")
	for name, c := range map[string]struct {
		packet string
		moved  bool
		want   values
	}{
		"faces":          {packetOf(spaceRegions, "", annIsShown+faces), true, values{persons: "Ann;René & Co;", spaceDublinCore + "subject": "Rex;"}},
		"people tags":    {packetOf(spaceMicrosoft, "", tagged), true, values{persons: "Bo;"}},
		"in pixels":      {packetOf(spaceIPTCExtension, "", inPixels), false, values{persons: "Ann;"}},
		"subject":        {packetOf(spaceEXIF, "", `<a:SubjectArea><r:Seq><r:li>3</r:li></r:Seq></a:SubjectArea>`), false, values{}},
		"crop":           {developed, true, values{spaceCameraRaw + "PostCropVignetteAmount": "2"}},
		"moved panorama": {panorama, true, values{spacePanorama + "SourcePhotosCount": "3"}},
		"no old size":    {packetOf(spacePanorama, ` a:FullPanoWidthPixels="80"`, ""), false, values{}},
		"scaled panorama": {panorama, false, values{
			spacePanorama + "CroppedAreaImageWidthPixels": "20", spacePanorama + "CroppedAreaImageHeightPixels": "5",
			spacePanorama + "FullPanoWidthPixels": "40", spacePanorama + "CroppedAreaTopPixels": "2",
			spacePanorama + "PoseHeadingDegrees": "9", spacePanorama + "SourcePhotosCount": "3",
		}},
	} {
		if got := edited(t, c.packet, c.moved); !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
		if got := (Metadata{XMP: []byte(c.packet), Width: 40, Height: 20}).Refreshed(40, 20).XMP; string(got) != c.packet {
			t.Errorf("%s: without an edit, got %s", name, got)
		}
	}
}

func TestListsAreMerged(t *testing.T) {
	long := strings.Repeat("long", 20)
	m := Metadata{IPTC: []byte(record(2, 25, "R&D") + record(2, 25, long[:64]) + record(2, 25, "new") + record(2, 120, "old"))}
	const caption = `<a:description><r:Alt><r:li xml:lang="en">mine</r:li></r:Alt></a:description>`
	for items, want := range map[string]string{
		`<r:Bag><r:li>own</r:li><r:li>R&#38;D</r:li><r:li>` + long + `</r:li></r:Bag>`: "own;R&D;" + long + ";new;",
		`<r:Bag/>`: "R&D;" + long[:64] + ";new;",
	} {
		m.XMP = []byte(packetOf(spaceDublinCore, "", "<a:subject>"+items+"</a:subject>"+caption))
		if got := leaves(t, m.WithoutIPTC().XMP); got[spaceDublinCore+"subject"] != want || got[spaceDublinCore+"description"] != "mine;" {
			t.Errorf("got %v", got)
		}
	}
}

func TestDamagedPlacesBlockNothing(t *testing.T) {
	dice, packet := rand.New(rand.NewPCG(1, 2)), packetOf(spaceRegions, "", annIsShown+faces)
	for i := range 4000 {
		m := Metadata{XMP: damaged(dice, packet), IPTC: []byte(record(2, 25, "word")), Width: 9, Moved: i%2 == 0}
		before := bytes.Clone(m.XMP)
		if m.Refreshed(3, 2).WithoutIPTC(); !bytes.Equal(m.XMP, before) {
			t.Fatalf("%q has changed", before)
		}
	}
}
