package loops

import (
	"math"
	"unsafe"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/simd"
)

// HasVectors reports whether vector kernels may run: the processor has AVX2,
// and IMAGEN_NOSIMD does not forbid it.
func HasVectors() bool { return simd.AVX2() }

// A Span is the iterations that a vector kernel has done. The zero Span is none.
type Span struct {
	from, to int32
	parts    [8]int32
	waiting  bool // the kernel is still to run, once the counter is at from
}

// Pending returns the span of a kernel that runs in its turn, and is still to be called.
func Pending() Span { return Span{from: math.MinInt32, to: math.MinInt32, waiting: true} }

// Due reports whether it is time to call such a kernel.
func (s *Span) Due(counter int32) bool { return s.waiting && counter >= s.from }

// Skip returns the next value of a loop's counter that is still to be done.
func (s *Span) Skip(counter int32) int32 {
	if counter == s.from {
		return s.to
	}
	return counter
}

// Part returns what the span contributes to one of the loop's totals, or the
// identity if it is empty.
func (s *Span) Part(total, identity int32) int32 {
	if s.from == s.to {
		return identity
	}
	return s.parts[total]
}

const lanes = 8

// A Job gathers what a vector kernel needs, and narrows the loop to the
// iterations that are safe for it. Only generated code uses it.
type Job struct {
	from        int64 // where the scalar loop is
	first, last int64 // values of the counter
	waits       bool  // for the scalar loop to reach first

	images   [32]*bitmap.Image
	rows     [32][]int32
	starts   [32]int64 // of each row's leftmost cell, relative to the counter
	pointers [32]*int32
	rowCount int

	values     [96]uint64
	valueCount int

	overwrites bool  // an iteration may be done twice
	streamFrom int64 // how far in the stores are aligned, if streams is set
	streams    bool

	runs    [3]run // the calls of the kernel
	planned int
	next    int
}

// A run is so many iterations from first.
type run struct {
	first, count int64
	stream       bool
}

// Below starts a job for a counter that goes up while it is less than limit.
// The last iteration is left out, so that the scalar loop leaves the variables
// as the script would.
func (j *Job) Below(from, limit int32) { j.start(from, int64(limit)-2) }

// UpTo is Below with the limit included.
func (j *Job) UpTo(from, limit int32) { j.start(from, int64(limit)-1) }

func (j *Job) start(from int32, last int64) { j.from, j.first, j.last = int64(from), int64(from), last }

// InTurn keeps the kernel from running ahead of iterations that the scalar loop
// has yet to do. The span then says when it is Due. This comes after all that
// narrows the job.
func (j *Job) InTurn() { j.waits = j.from < j.first && j.first <= j.last }

// keep narrows the job to where counter + offset lies from low to high.
func (j *Job) keep(offset, low, high int64) {
	j.first, j.last = max(j.first, low-offset), min(j.last, high-offset)
}

func (j *Job) decline() { j.last = math.MinInt32 - 1 }

// AtLeast narrows the job to where counter + offset >= bound.
func (j *Job) AtLeast(offset, bound int32) { j.keep(int64(offset), int64(bound), math.MaxInt32) }

// More is AtLeast for >.
func (j *Job) More(offset, bound int32) { j.keep(int64(offset), int64(bound)+1, math.MaxInt32) }

// AtMost is AtLeast for <=.
func (j *Job) AtMost(offset, bound int32) { j.keep(int64(offset), math.MinInt32, int64(bound)) }

// Less is AtLeast for <.
func (j *Job) Less(offset, bound int32) { j.keep(int64(offset), math.MinInt32, int64(bound)-1) }

// Read adds a row, whose pixels from counter+offset+left to counter+offset+right are read.
func (j *Job) Read(img *bitmap.Image, y, offset, left, right int32) {
	j.addRow(img, bitmap.Open(img, false), y, int64(offset)+int64(left), int64(right-left))
}

// Edit is Read for a row that is written.
func (j *Job) Edit(img *bitmap.Image, y, offset, left, right int32) {
	j.addRow(img, bitmap.Open(img, true), y, int64(offset)+int64(left), int64(right-left))
}

// Recolour is Edit for writes that keep each pixel's transparency.
func (j *Job) Recolour(img *bitmap.Image, y, offset, left, right int32) {
	j.addRow(img, bitmap.OpenColours(img), y, int64(offset)+int64(left), int64(right-left))
}

func (j *Job) addRow(img *bitmap.Image, pix []int32, y int32, start, reach int64) {
	if pix == nil || uint32(y) >= uint32(img.Height()) {
		j.decline()
	} else {
		width := int(img.Width())
		j.rows[j.rowCount], j.starts[j.rowCount] = pix[int(y)*width:][:width], start
		j.keep(start, 0, int64(width)-1-reach)
	}
	j.images[j.rowCount] = img
	j.rowCount++
}

// Apart declines the job if two of its rows are the same row of one image.
func (j *Job) Apart(a, b int) {
	if j.rows[a] != nil && j.rows[b] != nil && &j.rows[a][0] == &j.rows[b][0] {
		j.decline()
	}
}

// ApartOrAligned is Apart, but allows the two to be at the very same pixel.
func (j *Job) ApartOrAligned(a, b int) {
	if j.starts[a] != j.starts[b] {
		j.Apart(a, b)
	}
}

// An image this large leaves the cache before anything reads it again.
var minStreamed = map[bool]int64{false: 6 << 20, true: 0}[splitAll] // pixels

// Overwrite says that the kernel reads nothing of the row that it writes, or
// only its transparency. Steps may then overlap, to cover the ends of the row.
// A large image is written past the cache, and so without fetching it first,
// unless there is transparency to keep. This comes after all that narrows the job.
func (j *Job) Overwrite(row int, keepsAlpha bool) {
	img := j.images[row]
	for i, other := range j.images[:j.rowCount] {
		if i != row && other == img {
			return
		}
	}
	if j.overwrites = j.last-j.first+1 >= lanes; !j.overwrites {
		return
	}
	if int64(img.Width())*int64(img.Height()) >= minStreamed && (!keepsAlpha || bitmap.KnownOpaque(img)) {
		address := uintptr(unsafe.Pointer(&j.rows[row][j.first+j.starts[row]]))
		j.streams, j.streamFrom = true, int64(-address/4%lanes)
	}
}

// Int adds a value that is the same in every iteration.
func (j *Job) Int(n int32) { j.add(uint64(n)) }

// Real is Int for a real.
func (j *Job) Real(x float64) { j.add(math.Float64bits(x)) }

// Bool is Int for a mask.
func (j *Job) Bool(b bool) {
	if b {
		j.Int(-1)
	} else {
		j.Int(0)
	}
}

func (j *Job) add(bits uint64) {
	j.values[j.valueCount] = bits
	j.valueCount++
}

func (j *Job) plan() {
	add := func(first, count int64, stream bool) {
		if count > 0 {
			j.runs[j.planned] = run{first, count, stream}
			j.planned++
		}
	}
	start := j.first + j.streamFrom
	end := start + max(j.last+1-start, 0)&^(lanes-1)
	if start > j.first {
		add(j.first, lanes, false)
	}
	add(start, end-start, j.streams)
	if j.overwrites && end <= j.last {
		add(j.last+1-lanes, lanes, false)
	}
}

// Next reports whether the kernel has another run to do.
func (j *Job) Next() bool {
	if j.next == 0 && !j.waits {
		j.plan()
	}
	j.next++
	return j.next <= j.planned
}

// Arguments returns the kernel's, for the current run.
func (j *Job) Arguments() (rows **int32, values *uint64, first, count int, stream bool) {
	r := j.runs[j.next-1]
	for i := range j.rowCount {
		j.pointers[i] = &j.rows[i][r.first+j.starts[i]]
	}
	return &j.pointers[0], &j.values[0], int(r.first), int(r.count), r.stream
}

// Done returns what the kernel has done.
func (j *Job) Done() Span {
	if j.waits {
		return Span{from: int32(j.first), to: int32(j.first), waiting: true}
	}
	if j.planned == 0 {
		return Span{}
	}
	last := j.runs[j.planned-1]
	s := Span{from: int32(j.runs[0].first), to: int32(last.first + last.count)}
	for i := range s.parts {
		s.parts[i] = int32(j.values[i])
	}
	return s
}
