package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

const batchPackage = ir.RT + "/batch"

// What the manual calls an image is a photoType. Its data, which is pixels
// with no file behind them, is an ir.Image.
var (
	batchType = ir.Named{Package: batchPackage, Name: "Batch", Pointer: true}
	photoType = ir.Named{Package: batchPackage, Name: "Photo", Pointer: true}
)

func method(name string, result ir.Type) *ir.Routine {
	return ir.NewMethod(name, result, ir.Faults|ir.Ordered)
}

func function(pkg, name string, result ir.Type) *ir.Routine {
	return &ir.Routine{Name: name, Result: result, Go: ir.Symbol{Package: pkg, Name: name}}
}

var (
	newBatch    = &ir.Routine{Name: "New", Result: batchType, Go: ir.Symbol{Form: ir.EnvFunction, Package: batchPackage, Name: "New"}}
	startBatch  = method("Start", ir.Void)
	finishBatch = method("Finish", ir.Void)
	openPath    = method("Open", ir.Void)
	createPhoto = method("Create", ir.Void)
	savePhoto   = method("Save", ir.Void)
	current     = method("Current", photoType)
	setCurrent  = method("SetCurrent", ir.Void)
	each        = method("Each", ir.Void)
	breakEach   = method("Break", ir.Void)

	readPixels    = method("Image", ir.Image)
	editPixels    = method("Edit", ir.Image)
	replacePixels = method("Replace", ir.Void)

	copyPixels   = function(ir.Raster, "Copy", ir.Image)
	formatNumber = function(ir.RT, "FormatNumber", ir.String)
	fraction     = function(ir.RT, "Fraction", ir.Real)
	extension    = function("path", "Ext", ir.String)
)

// A field is read by one method of a photo, and set by another.
type field struct{ get, set *ir.Routine }

var fields = map[string]field{
	"data":     {readPixels, method("SetData", ir.Void)},
	"name":     {method("Name", ir.String), method("SetName", ir.Void)},
	"stem":     {get: method("Stem", ir.String)},
	"format":   {method("Format", ir.String), method("SetFormat", ir.Void)},
	"width":    {method("Width", ir.Real), method("SetWidth", ir.Void)},
	"height":   {method("Height", ir.Real), method("SetHeight", ir.Void)},
	"depth":    {method("Depth", ir.Real), method("SetDepth", ir.Void)},
	"modified": {get: method("Modified", ir.Real)},
}

// constant returns one of the constants of package batch.
func constant(name string, at source.Span) *ir.Invoke {
	return ir.NewInvoke(&ir.Routine{Name: name, Result: ir.Int, Go: ir.Symbol{Form: ir.Constant, Package: batchPackage, Name: name}}, at)
}

// calls reports whether e is a call of r.
func calls(e ir.Expr, r *ir.Routine) bool {
	call, ok := e.(*ir.Invoke)
	return ok && call.Routine == r
}
