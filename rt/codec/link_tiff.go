//go:build !imagen_no_tiff

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/tiff"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.TIFF] = tiff.Format }

func (framesEncoders) tiff() format.FramesEncoder { return tiff.EncodeFrames }
