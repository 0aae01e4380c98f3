//go:build !imagen_no_pdf

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/pdf"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.PDF] = pdf.Format }

func (framesEncoders) pdf() format.FramesEncoder { return pdf.EncodeFrames }
