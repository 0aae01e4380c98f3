package metadata

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"strings"
)

const (
	datasetMark = 0x1c

	recordApplication = 2
	recordNewsPhoto   = 3 // the size and coding of the pixels
	recordPreObject   = 7 // from here to recordPostObject, a picture and its size
	recordPostObject  = 9

	datasetDate          = 55
	datasetShape         = 131
	datasetPreviewFormat = 200
	datasetPreviewData   = 202
)

// A dataset is one field of IPTC's Information Interchange Model.
type dataset struct {
	record, number byte
	whole, value   []byte
}

// datasets stops at padding or damage.
func datasets(data []byte) iter.Seq[dataset] {
	return func(yield func(dataset) bool) {
		for rest := data; len(rest) >= 5 && rest[0] == datasetMark; {
			head, size := 5, int(binary.BigEndian.Uint16(rest[3:]))
			if size >= 0x8000 { // it counts the bytes of the real size
				if head, size = head+size-0x8000, 0; head > len(rest) {
					return
				}
				for _, b := range rest[5:head] {
					size = min(size<<8|int(b), len(rest))
				}
			}
			if head+size > len(rest) || !yield(dataset{rest[1], rest[2], rest[:head+size], rest[head : head+size]}) {
				return
			}
			rest = rest[head+size:]
		}
	}
}

// MergeIPTC adds the datasets of a second copy that the first has none of.
func MergeIPTC(first, second []byte) []byte { return mergeIPTC(first, second, "") }

// joinIPTC adds another block of one file. That may go on from the middle of a dataset.
func joinIPTC(first, second []byte) []byte {
	// Attributes, subjects, categories, keywords, places, authors and their titles, contacts and writers.
	const repeatable = "\x04\x0c\x14\x19\x1a\x1b\x50\x55\x76\x7a"
	if end, sound := iptcEnd(first); !sound {
		return slices.Concat(first, second)
	} else if end == 0 {
		return bytes.Clone(second)
	}
	return mergeIPTC(first, second, repeatable)
}

// iptcEnd returns where the datasets end, and whether only padding follows.
func iptcEnd(data []byte) (end int, sound bool) {
	for d := range datasets(data) {
		end += len(d.whole)
	}
	return end, len(bytes.TrimLeft(data[end:], "\x00")) == 0
}

// mergeIPTC also adds new values to some lists of the application record, given by their numbers.
func mergeIPTC(first, second []byte, lists string) []byte {
	key := func(d dataset) string {
		if d.record == recordApplication && strings.IndexByte(lists, d.number) >= 0 {
			return string(d.whole)
		}
		return string(d.whole[:3])
	}
	all := slices.Collect(datasets(first))
	own, has := len(all), map[string]bool{}
	for _, d := range all {
		has[key(d)] = true
	}
	for d := range datasets(second) {
		if !has[key(d)] {
			all = append(all, d)
		}
	}
	if len(all) == own {
		return first
	}
	slices.SortStableFunc(all, func(a, b dataset) int { return cmp.Compare(a.record, b.record) })
	var merged []byte
	for _, d := range all {
		merged = append(merged, d.whole...)
	}
	return merged
}

// refreshIPTC returns what is true of a picture of the given size. What cannot be read stays.
func refreshIPTC(data []byte, width, height int) (fresh []byte) {
	read := 0
	for d := range datasets(data) {
		read += len(d.whole)
		switch application := d.record == recordApplication; {
		case d.record == recordNewsPhoto, recordPreObject <= d.record && d.record <= recordPostObject:
		case application && datasetPreviewFormat <= d.number && d.number <= datasetPreviewData:
		case application && d.number == datasetShape: // portrait, square or landscape
			fresh = append(fresh, datasetMark, d.record, d.number, 0, 1, "PSL"[1+cmp.Compare(width, height)])
		default:
			fresh = append(fresh, d.whole...)
		}
	}
	return append(fresh, data[read:]...)
}

// iptcValues returns the texts of a dataset of the application record, as XMP has them.
func iptcValues(data []byte, number byte) (values []string) {
	for d := range datasets(data) {
		if d.record != recordApplication || d.number != number {
			continue
		}
		switch value := DecodeText(bytes.TrimRight(d.value, "\x00")); {
		case number != datasetDate && value != "":
			values = append(values, value)
		case len(value) == len("20060102") && strings.Trim(value, "0123456789") == "":
			// An unknown month or day is 00.
			date := value[:4] + "-" + value[4:6] + "-" + value[6:]
			values = append(values, strings.TrimSuffix(strings.TrimSuffix(date, "-00"), "-00"))
		}
	}
	return values
}

// withIPTC replaces the IPTC. A digest of it tells Adobe's programs that the XMP is
// as new, so one that was right is made right again, and one that was wrong stays so.
func (m Metadata) withIPTC(fresh []byte) Metadata {
	if bytes.Equal(fresh, m.IPTC) {
		return m
	}
	m.Resources = bytes.Replace(m.Resources, digest(m.IPTC), digest(fresh), 1)
	m.XMP = bytes.Replace(m.XMP, []byte(hexDigest(m.IPTC)), []byte(hexDigest(fresh)), 1)
	m.IPTC = fresh
	return m
}
