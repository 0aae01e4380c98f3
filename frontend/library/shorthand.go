package library

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/rt"
)

// These keep the table's rows short.

var (
	nowhere source.Span

	img      = of(Image, "img")
	colour   = of(Colour, "colour")
	backdrop = optional(Colour, "colour", ir.NewColour(rt.Transparent, "transparent", nowhere))
	quality  = optional(Int, "quality", ir.NewInt(85, nowhere))
)

// of returns parameters of one kind, from names separated by spaces.
func of(kind *Kind, names string) []Param {
	var params []Param
	for name := range strings.FieldsSeq(names) {
		params = append(params, Param{Name: name, Kind: kind})
	}
	return params
}

func optional(kind *Kind, name string, fallback *ir.Literal) []Param {
	return []Param{{Name: name, Kind: kind, Default: fallback}}
}

// further is optional for an argument that another Go function takes.
func further(kind *Kind, name string, fallback *ir.Literal, function ir.Symbol) []Param {
	return []Param{{Name: name, Kind: kind, Default: fallback, Go: function}}
}

// saveOptions is the last parameter of a routine that writes an image file.
func saveOptions(function string) []Param {
	return further(saveWords, "options", ir.NewString("", nowhere), inCodec(function))
}

func takes(groups ...[]Param) []Param {
	var params []Param
	for _, g := range groups {
		params = append(params, g...)
	}
	return params
}

func inRT(name string) ir.Symbol     { return ir.Symbol{Package: ir.RT, Name: name} }
func inRaster(name string) ir.Symbol { return ir.Symbol{Package: ir.Raster, Name: name} }
func onImage(name string) ir.Symbol  { return ir.Symbol{Form: ir.Method, Name: name} }
func onEnv(name string) ir.Symbol    { return ir.Symbol{Form: ir.EnvMethod, Name: name} }
func builtin(name string) ir.Symbol  { return ir.Symbol{Form: ir.Builtin, Name: name} }

func inCodec(name string) ir.Symbol {
	return ir.Symbol{Form: ir.EnvFunction, Package: ir.Codec, Name: name}
}

// The usual sets of effects.
const (
	reads  = ir.Faults | ir.ReadsPixels
	writes = ir.Faults | ir.WritesPixels
	makes  = reads | ir.Allocates // a new image from an old one
	inOut  = ir.Faults | ir.Ordered
	prints = ir.Ordered | ir.Isolated // output or warnings
)
