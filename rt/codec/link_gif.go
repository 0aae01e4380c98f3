//go:build !imagen_no_gif

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/gif"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.GIF] = gif.Format }

func (framesEncoders) gif() format.FramesEncoder { return gif.EncodeFrames }
