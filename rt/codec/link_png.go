//go:build !imagen_no_png

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/png"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.PNG] = png.Format }

func (framesEncoders) png() format.FramesEncoder { return png.EncodeFrames }
