package bmp

import (
	"bufio"
	"io"
	"sort"

	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
)

// What can follow a count of zero, besides the length of a literal.
const (
	endOfRow = iota
	endOfPicture
	delta
)

const (
	longestCode = 2 + 3*255 + 1
	markGap     = 16 << 10 // bytes of the file from one mark to the next
)

// A mark is a place in the file, and the pixel that its code is for.
type mark struct {
	at   int64
	x, y int
}

// A run is count pixels that take their values from data, over and over.
type run struct {
	mark
	count int
	data  []byte
}

// decodeRuns decodes RLE4, RLE8 or RLE24. Skipped pixels have the palette's first
// colour. The top row is coded last, so a dry run leaves marks to go back to.
func (d *decoder) decodeRuns(j *job.Job, request format.Request, at int64, colours *palette) (pixel.Planes, error) {
	box, in := request.Box, bufio.NewReaderSize(nil, markGap)
	marks := append(job.Make[mark](j, int(d.file.Size()/markGap)+1)[:0], mark{at: at})
	err := d.eachRun(j, in, marks[0], d.Height, request, func(r run) {
		if r.at >= marks[len(marks)-1].at+markGap {
			marks = append(marks, r.mark)
		}
	})
	return d.planes(box, true, func(strip rows) error {
		for i := range strip.Pix {
			strip.Pix[i] = colours[0]
		}
		before := sort.Search(len(marks), func(i int) bool { return marks[i].y >= strip.first })
		return d.eachRun(j, in, marks[max(before-1, 0)], strip.first+strip.Height, request, func(r run) {
			if r.y >= strip.first {
				d.draw(strip.row(r.y), box.Min.X, r, colours)
			}
		})
	}), err
}

// draw draws what it can of a run on a row that starts at the column left.
func (d *decoder) draw(row []int32, left int, r run, colours *palette) {
	for i := max(left-r.x, 0); i < min(r.count, left+len(row)-r.x); i++ {
		switch dst := &row[r.x+i-left]; d.Depth {
		case 4:
			*dst = colours[r.data[min(i/2, len(r.data)-1)]<<(i%2*4)>>4]
		case 8:
			*dst = colours[r.data[min(i, len(r.data)-1)]]
		default:
			*dst = bgr(r.data[min(3*i, len(r.data)-3):])
		}
	}
}

// eachRun visits the runs from a mark up to a row.
func (d *decoder) eachRun(j *job.Job, in *bufio.Reader, m mark, end int, request format.Request, visit func(run)) error {
	in.Reset(&format.Section{Job: j, File: d.file, At: m.at, End: d.file.Size()})
	for m.y < end {
		code, err := in.Peek(longestCode)
		if len(code) < 2 {
			return d.endAt(m, err, request)
		}
		count, from, to := int(code[0]), 1, 1+(d.Depth+7)/8
		switch {
		case count > 0:
		case code[1] == endOfRow:
			m.x, m.y, to = 0, m.y+1, 2
		case code[1] == endOfPicture:
			return nil
		case code[1] == delta:
			if to = 4; len(code) >= to {
				m.x, m.y = m.x+int(code[2]), m.y+int(code[3])
			}
		default:
			count = int(code[1])
			from, to = 2, 2+(count*d.Depth+7)/8
		}
		if to > len(code) {
			return d.endAt(m, err, request)
		}
		if count > 0 {
			visit(run{m, count, code[from:to]})
		}
		size, _ := in.Discard(to + to%2)
		m.at, m.x = m.at+int64(size), m.x+count
	}
	return nil
}

// endAt returns the error, if it is one, of codes that stop at a mark with err.
func (d *decoder) endAt(m mark, err error, request format.Request) error {
	width, height := int64(d.Width), int64(d.Height)
	lost := format.Loss{Pixels: (height-int64(m.y))*width - min(int64(m.x), width), Of: width * height}
	if err != io.EOF || !lost.Slight() {
		return format.Short(err)
	}
	if lost.Pixels > 0 {
		request.Lack()
	}
	return nil
}
