package option

import (
	"fmt"
	"strings"
)

// A Tag is a piece of metadata that a script can set, by the first of its names.
type Tag string

// Each line has exiftool's names for one tag, in EXIF, XMP, IPTC and PNG.
const tagNames = `Title ObjectName
Description ImageDescription Caption-Abstract
Artist Creator By-line Author
Copyright Rights CopyrightNotice
Keywords Subject
Comment UserComment
Rating
Label
Headline
Credit
Source
Instructions SpecialInstructions
UsageTerms
WebStatement
Location Sub-location
City
State Province-State
Country Country-PrimaryLocationName
Make
Model
LensModel
Software CreatorTool
DateTimeOriginal
CreateDate
ModifyDate`

// Tags returns those that can be set.
func Tags() (tags []Tag) {
	for line := range strings.Lines(tagNames) {
		tags = append(tags, Tag(strings.Fields(line)[0]))
	}
	return tags
}

// ParseTag returns the tag that has the given name, in any letter case.
func ParseTag(name string) (Tag, error) {
	var known []string
	for line := range strings.Lines(tagNames) {
		names := strings.Fields(line)
		for _, n := range names {
			if strings.EqualFold(n, name) {
				return Tag(names[0]), nil
			}
		}
		known = append(known, names[0])
	}
	return "", fmt.Errorf("cannot set the tag %q: use one of %s", name, strings.Join(known, ", "))
}

// A Part is how much of a picture's metadata is stripped.
type Part int

// The parts.
const (
	Everything Part = iota
	Location
)

// ParsePart returns the part with the given name, in any letter case.
func ParsePart(name string) (Part, error) {
	switch strings.ToLower(name) {
	case "all":
		return Everything, nil
	case "gps":
		return Location, nil
	}
	return 0, fmt.Errorf("cannot strip %q: use gps or all", name)
}
