// Package format is the shape that every image format has. Each is a package
// below this one, which exports a Format.
package format

import (
	"image"
	"io"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
)

// A Format reads and writes one kind of file.
type Format struct {
	// Open reads the header of a file that has the format's signature. It is quick,
	// reads little else, and allocates nothing by the picture's size. With an error,
	// the Header has the size if that is known. It is nil for PDF, which has no signature here.
	Open func(File) (Header, Decoder, error)

	// Encode writes a picture. The bytes depend only on its pixels and the options,
	// and not on what is known of it beforehand or on the number of cores.
	Encode func(Sink, *stream.Source, Options) error

	// Extras says what loading a file leaves behind, besides frames. It may read all of
	// the file, which Open has accepted. It is nil if there can be nothing.
	Extras func(File) Extras

	// Ending follows a file's structure to its end, and decodes nothing. It is nil if
	// only decoding can tell.
	Ending func(File) Ending

	// Relabel copies a file's first picture as it is coded, with other metadata. It keeps
	// only what else the same pixels need: the orientation, and what says the colour space.
	// It is nil for all but JPEG.
	Relabel func(Sink, File, Options) error

	// Tuned is nil if Encode heeds all the options that mean anything for the format.
	Tuned TunedEncoder
}

// A TunedEncoder writes a picture as the words of a save ask. It is an interface because
// the linker drops a method that nothing calls, but keeps a function that a Format names.
type TunedEncoder interface {
	EncodeTuned(Sink, *stream.Source, Options) error
}

// Linked holds the program's formats. Each has a link_*.go file in package codec that
// adds it, unless a build tag such as imagen_no_gif leaves that out.
var Linked = map[option.Format]Format{}

// A Header is what a file says about its first picture, as that is stored.
type Header struct {
	Width, Height int
	Depth         int  // bits for each pixel
	Grey          bool // it has one channel of colour, and no palette
	Inks          bool // it is CMYK
	Opaque        bool // known to be
	Reduces       bool // the Decoder can give fewer samples, at less cost
	Profile       []byte
	CICP          []byte // the four code points of ITU-T H.273, which win over Profile, or nil
	Metadata      metadata.Metadata
}

// A Decoder reads a file's pictures. Several goroutines may use it at once.
type Decoder interface {
	// Frames returns how many frames or pages there are, counting no further than most.
	Frames(most int) int

	// Decode starts on the first frame. The caller has accepted its size. Damage is found
	// before memory is spent by a size that the file only claims.
	Decode(*job.Job, Request) (pixel.Planes, error)
}

// Extras is a set of what a file holds and an image cannot.
type Extras uint8

const (
	OtherPictures Extras = 1 << iota // such as a depth map or a second eye's, but not a preview or a frame
	GainMap
	Video
	Deep // more than 8 bits in a sample
	Inks
	Lossless
	Attachment // a sound, an archive or a document
)

// A Request says how much of a picture is wanted. The samples for one size are
// the same, whatever the other fields are.
type Request struct {
	Box image.Rectangle // the Planes cover at least this
	// Size is how many samples across and down the whole picture would be enough.
	// It is the picture's own size, unless the Header says that it Reduces.
	Size image.Point
	// Again says that a decoder that Reduces has been used before and may be again,
	// so it should keep what makes that cheap, if that takes at most MostKept bytes.
	Again bool
	// Missing is called, from any goroutine, if the file lacks some pixels that are
	// then filled in. It may be nil.
	Missing func()
	// Recolour gives pixels their colours from a DeepDecoder's samples of red, green
	// and blue, and leaves their transparency. It may be nil.
	Recolour func(pixels []int32, samples []uint16)
}

// Grain is the most pixels, across or down, that one sample of a plane may stand for.
const Grain = 32

// MostKept bounds the memory that is spent on one picture to save decoding it again.
const MostKept = 128 << 20

// Options say how to write a file.
type Options struct {
	option.Saving
	Quality  int // from 1 to 100
	Metadata metadata.Metadata
	Original *Original // of a single picture, or nil
	// Recompress says to pass over any Original, so that the quality counts.
	Recompress bool
	// Dropped is told of each field that is too large for the format, in words such as
	// `the EXIF field UserComment`. It is called by Encode's own goroutine, and may be nil.
	Dropped func(what string)
}

// A Frame is one picture of an animation, a document or an icon, to be written.
type Frame struct {
	Width, Height int
	Metadata      metadata.Metadata
	Original      *Original // or nil
	// Use makes the picture, which is good only until use returns. It may be called again.
	Use func(use func(*stream.Source))
}

// Still returns the only frame of a single picture.
func Still(src *stream.Source, options Options) Frame {
	use := func(use func(*stream.Source)) { use(src) }
	return Frame{Width: src.Width, Height: src.Height, Metadata: options.Metadata, Original: options.Original, Use: use}
}

// A FramesEncoder writes at least one frame. It is no part of a Format, so that only
// a program that saves frames links it.
type FramesEncoder func(Sink, []Frame, Options) error

// A Sink takes a file. WriteAt may change only what has been written, such as a
// size in a header.
type Sink interface {
	io.Writer
	io.WriterAt
}

// A Buffer is a Sink in memory.
type Buffer struct{ Bytes []byte }

func (b *Buffer) Write(p []byte) (int, error) {
	b.Bytes = append(b.Bytes, p...)
	return len(p), nil
}

// WriteAt implements Sink.
func (b *Buffer) WriteAt(p []byte, offset int64) (int, error) { return copy(b.Bytes[offset:], p), nil }
