package pdf

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// A reference is an object's number, or 0 for none.
type reference int

func (r reference) String() string { return strconv.Itoa(int(r)) + " 0 R" }

// A writer writes objects, and then the table of where they are. It keeps its first error.
// Each object is a dictionary, whose entries the caller gives, perhaps with a stream.
type writer struct {
	out     *bufio.Writer
	size    int64
	offsets []int64 // of the objects, from number 1
	err     error
}

func newWriter(sink io.Writer) *writer {
	w := &writer{out: bufio.NewWriterSize(sink, 64<<10)}
	io.WriteString(w, "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n") // the comment says that the file is not text
	return w
}

func (w *writer) Write(p []byte) (int, error) {
	n, err := w.out.Write(p)
	w.size += int64(n)
	w.note(err)
	return n, err
}

func (w *writer) note(err error) { w.err = cmp.Or(w.err, err) }

// reserve numbers an object that is defined later.
func (w *writer) reserve() reference {
	w.offsets = append(w.offsets, 0)
	return reference(len(w.offsets))
}

func (w *writer) define(r reference, entries string) {
	w.offsets[r-1] = w.size
	fmt.Fprintf(w, "%d 0 obj\n<<%s>>\nendobj\n", r, entries)
}

func (w *writer) add(entries string) reference {
	r := w.reserve()
	w.define(r, entries)
	return r
}

func (w *writer) addStream(entries string, content *io.SectionReader) reference {
	r := w.reserve()
	w.offsets[r-1] = w.size
	fmt.Fprintf(w, "%d 0 obj\n<<%s/Length %d>>\nstream\n", r, entries, content.Size())
	_, err := io.Copy(w, content)
	w.note(err)
	io.WriteString(w, "\nendstream\nendobj\n")
	return r
}

func (w *writer) addBytes(entries string, content []byte) reference {
	return w.addStream(entries, io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))))
}

// close ends the file. It may have no information.
func (w *writer) close(catalog, information reference) error {
	table := w.size
	if table >= 1e10 { // an offset has ten digits
		return errors.New("a PDF file can hold at most 10 GB")
	}
	fmt.Fprintf(w, "xref\n0 %d\n0000000000 65535 f \n", len(w.offsets)+1)
	for _, offset := range w.offsets {
		fmt.Fprintf(w, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(w, "trailer\n<</Size %d/Root %v", len(w.offsets)+1, catalog)
	if information != 0 {
		fmt.Fprintf(w, "/Info %v", information)
	}
	fmt.Fprintf(w, ">>\nstartxref\n%d\n%%%%EOF\n", table)
	return cmp.Or(w.err, w.out.Flush())
}
