//go:build !imagen_no_ico

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/ico"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.ICO] = ico.Format }

func (framesEncoders) ico() format.FramesEncoder { return ico.EncodeFrames }
