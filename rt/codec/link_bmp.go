//go:build !imagen_no_bmp

package codec

import (
	"github.com/imagen2go/imagen2go/rt/internal/format"
	"github.com/imagen2go/imagen2go/rt/internal/format/bmp"
	"github.com/imagen2go/imagen2go/rt/option"
)

func init() { format.Linked[option.BMP] = bmp.Format }
