package fotoscript

import (
	"slices"
	"sync"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

// typeName returns FotoScript's word for a type, or "" if it has none.
func typeName(t ir.Type) string {
	switch t {
	case ir.Bool, ir.Int, ir.Real:
		return "number"
	case ir.String:
		return "string"
	case photoType:
		return "image"
	case ir.Image:
		return "image data"
	}
	return ""
}

var builtins = []*symbols.Symbol{
	{Name: "foto", Kind: symbols.Variable, Type: "image", Doc: "The current image: the one that foreach is visiting, or the last that was opened or made."},
	{
		Name: "set", Kind: symbols.Routine, Params: []symbols.Param{{Name: "target"}, {Name: "value"}},
		Doc: "Sets a variable, a field or foto. A variable keeps the type of its first value.",
	},
	{
		Name: "param", Kind: symbols.Routine, Params: []symbols.Param{{Name: "name"}, {Name: "default", Type: "number or string"}},
		Doc: "Makes a variable that the command line can set. Its comment is its line in --help.",
	},
	{
		Name: "open", Kind: symbols.Routine, Params: []symbols.Param{{Name: "path", Type: "string"}},
		Doc: "Adds a file, or a folder's images in name order, to those that foreach visits, and sets foto.",
	},
	{
		Name: "new", Kind: symbols.Routine,
		Params: []symbols.Param{{Name: "name", Type: "string"}, {Name: "width", Type: "number", Optional: true}, {Name: "height", Type: "number", Optional: true}},
		Doc:    "Adds a white image, of 640 by 480 unless a size follows, and sets foto.",
	},
	{
		Name: "save", Kind: symbols.Routine,
		Params: []symbols.Param{{Name: "image", Type: "image"}, {Name: "path", Type: "string", Optional: true}, {Name: "quality", Type: "number", Optional: true},
			{Name: "options", Type: "string", Optional: true}},
		Doc: `Writes an image to its own folder and name, into a folder such as "out/", or to a path. The quality runs from 1 to 100. The options, such as "progressive, max=100KB", come after a path or a quality.`,
	},
}

var fieldDocs = map[string]string{
	"data":     "The pixels. Setting it copies them, and keeps the image's metadata.",
	"depth":    "The bits for each pixel. Setting it converts the image to 8, 24 or 32.",
	"format":   `The file's format, such as "jpeg". Setting it changes the format and the extension that are saved.`,
	"height":   "The height in pixels. Setting an image's resizes it, and keeps the aspect.",
	"modified": "1 once the image has been edited, and otherwise 0.",
	"name":     "The file's name, without its folder. Setting it changes the name that is saved.",
	"stem":     "The file's name without its extension. Setting it keeps the extension.",
	"width":    "The width in pixels. Setting an image's resizes it, and keeps the aspect.",
}

// Those of an image are in the universe too, since they stand bare for foto's.
var (
	imageFields = fieldsOf(photoType, fieldNames...)
	dataFields  = fieldsOf(ir.Image, "data", "height", "width")
	members     = slices.Concat(imageFields.Symbols, dataFields.Symbols)
)

func fieldsOf(owner ir.Type, names ...string) *symbols.Scope {
	scope := new(symbols.Scope)
	for _, name := range names {
		scope.Insert(&symbols.Symbol{
			Name: name, Kind: symbols.Field, Type: typeName(fields[name].get.Result), Doc: fieldDocs[name], Owner: typeName(owner), Op: ".",
		})
	}
	return scope
}

var universe = sync.OnceValue(func() *symbols.Scope {
	scope := symbols.NewUniverse(slices.Concat(builtins, imageFields.Symbols)...)
	for _, s := range symbols.Library(Dialect) {
		if scope.Local(s.Name, (*symbols.Symbol).IsCallable) == nil {
			scope.Insert(asCommand(s))
		}
	}
	return scope
})

// asCommand gives a routine FotoScript's types, and leaves out the image that is implied.
func asCommand(s *symbols.Symbol) *symbols.Symbol {
	if s.Entry.Result != nil {
		s.Type = typeName(s.Entry.Result.Type)
	}
	for i, p := range s.Entry.Params {
		if ir.IsNumber(p.Type) && p.Kind != library.Colour || p.Type == ir.Bool {
			s.Params[i].Type = "number"
		}
	}
	if s.Entry.IsMethod() {
		s.Params = s.Params[1:]
	}
	return s
}

func findCommand(name string) *symbols.Symbol {
	return universe().Local(name, (*symbols.Symbol).IsCallable)
}
