//go:build !imagen_no_webp

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/webp"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.WebP] = webp.Format }

func (framesEncoders) webp() format.FramesEncoder { return webp.EncodeFrames }
