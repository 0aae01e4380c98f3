package codec

import (
	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/recipe"
	"github.com/imagen2go/imagen2go/rt/option"
	"github.com/imagen2go/imagen2go/rt/raster"
)

// SaveWith is Save with options, such as "progressive, max=100KB".
func SaveWith(env *rt.Env, img *raster.Image, path string, quality int32, words string) {
	name, options := saving(env, img, path, quality)
	save(env, path, name, options, tunedEncoder(env.Host(), img, name, withWords(name, options, words)))
}

// OutputWith is Output with the options of SaveWith.
func OutputWith(env *rt.Env, img *raster.Image, formatName string, quality int32, words string) {
	name, options := outputting(img, formatName, quality)
	output(env, name, tunedEncoder(env.Host(), img, name, withWords(name, options, words)))
}

// EncodeWith is EncodeTo with the options of SaveWith.
func EncodeWith(sink format.Sink, img *raster.Image, name option.Format, quality int32, words string, dropped func(what string)) error {
	options := withMetadata(img, quality)
	options.Dropped = dropped
	return tunedEncoder(nil, img, name, withWords(name, options, words))(sink)
}

// withWords checks the quality and the words of a save, and adds those to its options.
func withWords(name option.Format, options format.Options, words string) format.Options {
	checkQuality(options.Quality)
	var err error
	options.Saving, err = option.ParseSaving(words)
	if check(err); options.Lossless && name == option.WebP {
		options.Quality = 100
	}
	return options
}

// tunedEncoder is encoder for options that withWords has made.
func tunedEncoder(host job.Host, img *raster.Image, name option.Format, options format.Options) func(format.Sink) error {
	f, err := formatNamed(name)
	check(err)
	if f.Tuned != nil {
		f.Encode = f.Tuned.EncodeTuned
	}
	return func(sink format.Sink) (err error) {
		bitmap.Use(img, host, func(j *job.Job, r *recipe.Recipe) {
			src := r.Source(j)
			if options.MaxBytes > 0 && isLossy(name, options) {
				src.Whole() // so that the pixels are made once
			}
			err = fit(sink, name, options, func(sink format.Sink, options format.Options) error { return f.Encode(sink, src, options) })
		})
		return err
	}
}
