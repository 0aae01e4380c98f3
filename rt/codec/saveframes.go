//lint:file-ignore U1000 The methods of unlinked are used only under the tags that leave formats out.

package codec

import (
	"fmt"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
	"github.com/imagen2go/imagen2go/rt/internal/metadata"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// SaveFrames is SaveWith for the frames of an animation, or the pages of a document.
func SaveFrames(env *rt.Env, images []*raster.Image, path string, quality int32, words string) {
	name, options := saving(env, firstOf(images), path, quality)
	save(env, path, name, options, listEncoder(env.Host(), images, bitmap.MetadataOf, name, withWords(name, options, words)))
}

// OutputFrames is SaveFrames for standard output, without metadata.
func OutputFrames(env *rt.Env, images []*raster.Image, formatName string, quality int32, words string) {
	name, options := outputting(firstOf(images), formatName, quality)
	stripped := func(img *raster.Image) metadata.Metadata { return outputMetadata(img, name) }
	output(env, name, listEncoder(env.Host(), images, stripped, name, withWords(name, options, words)))
}

// EncodeFrames is EncodeWith for the frames that SaveFrames takes.
func EncodeFrames(sink format.Sink, images []*raster.Image, name option.Format, quality int32, words string, dropped func(what string)) error {
	options := withMetadata(firstOf(images), quality)
	options.Dropped = dropped
	return listEncoder(nil, images, bitmap.MetadataOf, name, withWords(name, options, words))(sink)
}

// firstOf checks a list that is to be written.
func firstOf(images []*raster.Image) *raster.Image {
	if len(images) == 0 {
		fault.Raise("the list is empty, so there is nothing to write")
	}
	if len(images) > limit.Frames {
		fault.Raise("a list of %d images is past the limit of %d frames or pages", len(images), limit.Frames)
	}
	for i, img := range images {
		if img == nil {
			fault.Raise("element %d of the list has not been given an image", i)
		}
	}
	return images[0]
}

// listEncoder is tunedEncoder for several images, of whose metadata it writes what kept returns.
func listEncoder(host job.Host, images []*raster.Image, kept func(*raster.Image) metadata.Metadata, name option.Format, options format.Options) func(format.Sink) error {
	if len(images) == 1 {
		return tunedEncoder(host, images[0], name, options)
	}
	encode, err := framesEncoderOf(name, len(images))
	check(err)
	frames := make([]format.Frame, len(images))
	for i, img := range images {
		frames[i] = frameOf(host, img, kept(img))
	}
	return func(sink format.Sink) error {
		return fit(sink, name, options, func(sink format.Sink, options format.Options) error { return encode(sink, frames, options) })
	}
}

// frameOf returns a frame whose pixels are not kept once they are written, however few they are.
func frameOf(host job.Host, img *raster.Image, m metadata.Metadata) format.Frame {
	width, height := int(img.Width()), int(img.Height())
	use := func(use func(*stream.Source)) {
		bitmap.Use(img, host, func(j *job.Job, r *recipe.Recipe) {
			src := stream.NewSource(j, width, height, func() pixel.Reader { return r.Rows(j, r.Bounds()) })
			src.Opaque, src.Grey = r.Opaque, r.Grey
			use(src)
		})
	}
	return format.Frame{Width: width, Height: height, Metadata: m.Refreshed(width, height), Original: originalOf(img, m), Use: use}
}

// framesEncoders has a method for each format, in its link_*.go file. Where a build tag
// leaves that out, the method of unlinked shows through. Unlike a table that is
// filled at the start, this costs nothing in a program that saves no frames.
type framesEncoders struct{ unlinked }

type unlinked struct{}

func (unlinked) gif() format.FramesEncoder  { return nil }
func (unlinked) ico() format.FramesEncoder  { return nil }
func (unlinked) pdf() format.FramesEncoder  { return nil }
func (unlinked) png() format.FramesEncoder  { return nil }
func (unlinked) tiff() format.FramesEncoder { return nil }
func (unlinked) webp() format.FramesEncoder { return nil }

func framesEncoderOf(name option.Format, count int) (format.FramesEncoder, error) {
	if _, err := formatNamed(name); err != nil {
		return nil, err
	}
	var linked framesEncoders
	switch name {
	case option.GIF:
		return linked.gif(), nil
	case option.ICO:
		return linked.ico(), nil
	case option.PDF:
		return linked.pdf(), nil
	case option.PNG:
		return linked.png(), nil
	case option.TIFF:
		return linked.tiff(), nil
	case option.WebP:
		return linked.webp(), nil
	}
	return nil, fmt.Errorf("a %s file holds one picture, and the list has %d: use GIF, WebP, PNG, TIFF, ICO or PDF", name, count)
}
