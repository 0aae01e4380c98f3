package metadata

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	recordEnvelope = 1

	datasetVersion    = 0 // of either record
	datasetCharacters = 90
	datasetTime       = 60
	datasetRaster     = 125

	iptcVersion = "\x00\x04"
	iptcUTF8    = "\x1b%G"
)

func newDataset(record, number byte, value string) dataset {
	whole := append(binary.BigEndian.AppendUint16([]byte{datasetMark, record, number}, uint16(len(value))), value...)
	return dataset{record, number, whole, whole[5:]}
}

// replaceIPTC removes some datasets of the application record, given by their numbers, and adds others.
func replaceIPTC(data []byte, numbers string, added []dataset) (fresh []byte) {
	all := slices.Collect(datasets(data))
	count := len(all)
	all = slices.DeleteFunc(all, func(d dataset) bool {
		return d.record == recordApplication && strings.IndexByte(numbers, d.number) >= 0
	})
	if _, sound := iptcEnd(data); sound && len(all) == count && len(added) == 0 {
		return data
	}
	if len(added) > 0 {
		all = withVersion(append(all, added...), recordApplication)
	}
	if slices.ContainsFunc(added, func(d dataset) bool { return !isASCII(string(d.value)) }) {
		all = inUTF8(all)
	}
	if !slices.ContainsFunc(all, func(d dataset) bool {
		return d.number != datasetVersion && (d.record != recordEnvelope || d.number != datasetCharacters)
	}) {
		return nil
	}
	slices.SortStableFunc(all, func(a, b dataset) int {
		return cmp.Or(cmp.Compare(a.record, b.record), cmp.Compare(a.number, b.number))
	})
	for _, d := range all {
		fresh = append(fresh, d.whole...)
	}
	return fresh
}

func withVersion(all []dataset, record byte) []dataset {
	if slices.ContainsFunc(all, func(d dataset) bool { return d.record == record && d.number == datasetVersion }) {
		return all
	}
	return append(all, newDataset(record, datasetVersion, iptcVersion))
}

// inUTF8 declares that encoding, which holds for every text, and converts those that need it.
func inUTF8(all []dataset) []dataset {
	all = slices.DeleteFunc(all, func(d dataset) bool { return d.record == recordEnvelope && d.number == datasetCharacters })
	for i, d := range all {
		isText := d.record == recordApplication && d.number != datasetVersion && d.number != datasetRaster && d.number < datasetPreviewFormat
		if isText && !utf8.Valid(d.value) {
			all[i] = newDataset(d.record, d.number, clipped(decodeWestern(d.value), math.MaxInt16))
		}
	}
	return withVersion(append(all, newDataset(recordEnvelope, datasetCharacters, iptcUTF8)), recordEnvelope)
}
