package tiff

// colourer returns a function that makes opaque colours of unpacked samples.
func (f *File) colourer() func(dst []int32, channels [][]uint16) {
	switch f.photometric {
	case indexed:
		palette := f.palette()
		return func(dst []int32, channels [][]uint16) {
			for x, index := range channels[0] {
				dst[x] = palette[index]
			}
		}
	case yCbCr:
		return f.lumaColourer()
	}
	return func(dst []int32, channels [][]uint16) {
		// A grey page has the same row three times.
		red, green, blue := channels[0], channels[len(channels)/2], channels[len(channels)-1]
		for x := range dst {
			dst[x] = narrow(red[x])<<16 | narrow(green[x])<<8 | narrow(blue[x])
		}
	}
}

// palette reads the colour map, which some writers fill with 8-bit values.
func (f *File) palette() []int32 {
	table, palette := f.tags[tagColourMap], make([]int32, 1<<f.bits)
	count, scale := table.len()/3, 257
	for i := range table.len() {
		if table.at(i) > 255 {
			scale = 1
		}
	}
	for i := range min(count, len(palette)) {
		for c := range 3 {
			palette[i] = palette[i]<<8 | narrow(uint16(table.at(c*count+i)*scale))
		}
	}
	return palette
}

// lumaColourer converts YCbCr by the file's own weights and ranges.
func (f *File) lumaColourer() func(dst []int32, channels [][]uint16) {
	weights := f.tags.fractions(tagLumaWeights, 0.299, 0.587, 0.114)
	ranges := []float64{0, 255, 128, 255, 128, 255}
	if f.compression != compressionJPEG { // always in full range
		ranges = f.tags.fractions(tagReferenceRange, ranges...)
	}
	var levels [3][256]float64
	for c, top := range []float64{255, 127, 127} {
		for v := range levels[c] {
			levels[c][v] = (float64(v) - ranges[2*c]) * top / max(ranges[2*c+1]-ranges[2*c], 1)
		}
	}
	wr, wb, perGreen := weights[0], weights[2], 1/max(weights[1], 0.001)
	clamp := func(v float64) int32 { return int32(min(max(v+0.5, 0), 255)) }
	return func(dst []int32, channels [][]uint16) {
		for x := range dst {
			y, cb, cr := levels[0][channels[0][x]>>8], levels[1][channels[1][x]>>8], levels[2][channels[2][x]>>8]
			// The conversions keep arm64 from fusing, which rounds differently.
			red, blue := y+float64(cr*(2-float64(2*wr))), y+float64(cb*(2-float64(2*wb)))
			green := float64((y - float64(wr*red) - float64(wb*blue)) * perGreen)
			dst[x] = clamp(red)<<16 | clamp(green)<<8 | clamp(blue)
		}
	}
}
