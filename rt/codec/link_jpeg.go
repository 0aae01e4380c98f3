//go:build !imagen_no_jpeg

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/jpeg"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.JPEG] = jpeg.Format }
