// Package codec reads and writes image files.
package codec

import (
	"fmt"
	"io"
	"strconv"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/place"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/spill"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// Load returns the picture in a file, or on standard input for "-", upright.
// It reads the header now and decodes the pixels as they are needed.
func Load(env *rt.Env, path string) *raster.Image {
	name, file, at := fetch(env, path)
	return DecodeFile(env, name, file, at)
}

// fetch returns what messages call a file, its content, and its place.
func fetch(env *rt.Env, path string) (name string, file format.File, at *place.Place) {
	file, err := env.Host().Open(path)
	check(err)
	name, at = strconv.Quote(path), new(place.Place)
	if path == "-" {
		name = "standard input"
	} else if !env.Confined() {
		at = env.Host().Places().Load(path)
	}
	return name, file, at
}

// DecodeFile is Load for a file that is at hand. Its faults and warnings call the file name.
func DecodeFile(env *rt.Env, name string, file format.File, at *place.Place) *raster.Image {
	return openFor(env, name, file, at).first(env, "LoadFrames")
}

// DecodeFirst is DecodeFile for a language that has another means to load all frames. Its
// scripts convert whole files, so it also warns of an icon's other sizes.
func DecodeFirst(env *rt.Env, name string, file format.File, at *place.Place, means string) *raster.Image {
	s := openFor(env, name, file, at)
	if s.format == option.ICO && format.Linked[option.ICO].Extras(file)&format.OtherPictures != 0 {
		env.Warn(name + " has several sizes; only the largest is loaded (" + means + " loads them all)")
	}
	return s.first(env, means)
}

// first returns a file's first picture, and warns of any others.
func (s *source) first(env *rt.Env, means string) *raster.Image {
	if s.prepare(env); s.decoder.Frames(2) > 1 {
		env.Warn(s.name + " has several frames or pages; only the first is loaded (" + means + " loads them all)")
	}
	return s.image(env)
}

// Save writes an image to a file, in the format that its extension names. It keeps
// the file that it replaces, if the run has loaded that and something would be lost.
func Save(env *rt.Env, img *raster.Image, path string, quality int32) {
	name, options := saving(env, img, path, quality)
	save(env, path, name, options, encoder(env.Host(), img, name, options))
}

// saving returns how an image is written to a path.
func saving(env *rt.Env, img *raster.Image, path string, quality int32) (option.Format, format.Options) {
	options := withMetadata(img, quality)
	name, err := option.SavedFormat(path)
	if check(err); path != "-" {
		options.Dropped = func(what string) { env.Warn(fmt.Sprintf(DroppedWarning, path, what)) }
	}
	return name, options
}

// save puts what encode writes at a path.
func save(env *rt.Env, path string, name option.Format, options format.Options, encode func(format.Sink) error) {
	if path == "-" {
		output(env, name, encode)
		return
	}
	if !env.Confined() {
		places := env.Host().Places()
		at := places.Of(path)
		if atRisk(places, at, path) {
			replace(env, Replacement{Path: path, Own: at.Loaded.Load(), DepthSet: options.Metadata.Depth != 0}, encode)
			return
		}
		at.Saved.Store(true)
	}
	check(env.WriteFile(path, func(w io.Writer) error { return encode(w.(format.Sink)) }))
}

// replace makes all of the new file first, to compare it with the old.
func replace(env *rt.Env, r Replacement, encode func(format.Sink) error) {
	var content spill.Buffer
	defer content.Close()
	if err := encode(&content); err != nil {
		fault.Raise("cannot write %q: %w", r.Path, err)
	}
	r.Content = format.OnDisk(content.Reader(), content.Reader().Size())
	warning, err := r.Write(env)
	if check(err); warning != "" {
		env.Warn(warning)
	}
}

// currentMetadata returns an image's metadata, brought up to date with its pixels.
func currentMetadata(img *raster.Image) metadata.Metadata {
	return bitmap.MetadataOf(img).Refreshed(int(img.Width()), int(img.Height()))
}

// withMetadata returns the options for a file that keeps an image's metadata.
func withMetadata(img *raster.Image, quality int32) format.Options {
	return format.Options{Quality: int(quality), Metadata: currentMetadata(img), Original: originalOf(img, bitmap.MetadataOf(img))}
}

// originalOf returns the JPEG file whose pixels an image still has, to be given some metadata, or nil.
func originalOf(img *raster.Image, m metadata.Metadata) *format.Original {
	origin := bitmap.OriginOf(img)
	if origin == nil || origin.JPEG == nil {
		return nil
	}
	original := *origin.JPEG
	original.Wanted = m
	return &original
}

// Output writes an image to standard output, without metadata.
func Output(env *rt.Env, img *raster.Image, formatName string, quality int32) {
	name, options := outputting(img, formatName, quality)
	output(env, name, encoder(env.Host(), img, name, options))
}

// outputting returns how an image is written to standard output.
func outputting(img *raster.Image, formatName string, quality int32) (option.Format, format.Options) {
	bitmap.MustExist(img)
	name, err := option.ParseFormat(formatName)
	check(err)
	m := outputMetadata(img, name)
	return name, format.Options{Quality: int(quality), Metadata: m, Original: originalOf(img, m)}
}

// outputMetadata is none, but for the density that is the size of a PDF page.
func outputMetadata(img *raster.Image, name option.Format) metadata.Metadata {
	m := bitmap.MetadataOf(img)
	stripped := m.Stripped()
	if name == option.PDF {
		stripped.Density = m.Density
	}
	return stripped
}

func output(env *rt.Env, name option.Format, encode func(format.Sink) error) {
	// A fault must not leave half a picture in a pipe.
	file := heldBuffer{host: env.Host()}
	err := encode(&file)
	if err == nil {
		err = env.WriteMedia(name.MediaType(), file.Bytes)
	}
	if err != nil {
		check(fmt.Errorf("cannot write to standard output: %w", err))
	}
}

// A heldBuffer counts against a run's budget as it grows.
type heldBuffer struct {
	format.Buffer
	host job.Host
}

func (b *heldBuffer) Write(p []byte) (int, error) {
	if size := len(b.Bytes) + len(p); size > cap(b.Bytes) {
		size = max(size, 2*cap(b.Bytes))
		b.host.Admit(int64(size))
		b.Bytes = append(make([]byte, 0, size), b.Bytes...)
		b.host.Hold(&b.Bytes[:1][0], int64(size))
	}
	return b.Buffer.Write(p)
}

// encoder checks its arguments, and returns a function that writes the file. That
// raises the faults of the image's recipe, and returns only the destination's.
func encoder(host job.Host, img *raster.Image, name option.Format, options format.Options) func(format.Sink) error {
	checkQuality(options.Quality)
	f, err := formatNamed(name)
	check(err)
	return func(sink format.Sink) (err error) {
		bitmap.Use(img, host, func(j *job.Job, r *recipe.Recipe) {
			err = f.Encode(sink, r.Source(j), options)
		})
		return err
	}
}

func checkQuality(quality int) {
	if quality < 1 || quality > 100 {
		fault.Raise("the quality must be from 1 to 100, not %d", quality)
	}
}

func check(err error) {
	if err != nil {
		fault.Raise("%w", err)
	}
}
