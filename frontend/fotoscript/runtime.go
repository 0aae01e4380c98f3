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

// method returns one that concerns only the photo that it is given, or whose
// outcome the batch puts in order.
func method(name string, result ir.Type) *ir.Routine {
	return ir.NewMethod(name, result, ir.Faults|ir.Ordered|ir.Isolated)
}

// editor returns a method that changes its photo.
func editor(name string, result ir.Type) *ir.Routine {
	r := method(name, result)
	r.Effects |= ir.WritesPixels
	return r
}

// shared returns a method that lets one round of a foreach see what another did.
func shared(name, because string) *ir.Routine {
	r := ir.NewMethod(name, ir.Void, ir.Faults|ir.Ordered)
	r.Because = because
	return r
}

var (
	newBatch    = &ir.Routine{Name: "New", Result: batchType, Effects: ir.Ordered, Go: ir.Symbol{Form: ir.EnvFunction, Package: batchPackage, Name: "New"}}
	startBatch  = method("Start", ir.Void)
	finishBatch = method("Finish", ir.Void)
	openPath    = shared("Open", "opens more images")
	createPhoto = shared("Create", "makes a new image")
	savePhoto   = method("Save", ir.Void)
	saveWith    = method("SaveWith", ir.Void)
	current     = method("Current", photoType)
	setCurrent  = shared("SetCurrent", `sets "foto"`)
	each        = method("Each", ir.Void)
	breakEach   = method("Break", ir.Void)

	readPixels    = method("Image", ir.Image)
	editPixels    = editor("Edit", ir.Image)
	setPixels     = editor("SetPixels", ir.Void)
	replacePixels = editor("Replace", ir.Void)

	copyPixels   = ir.NewFunction(ir.Raster, "Copy", ir.Image, ir.Faults|ir.ReadsPixels|ir.Allocates)
	formatNumber = ir.NewFunction(ir.RT, "FormatNumber", ir.String, ir.Pure)
	fraction     = ir.NewFunction(ir.RT, "Fraction", ir.Real, ir.Pure)
	extension    = ir.NewFunction("path", "Ext", ir.String, ir.Pure)
)

// A field is read by one method of a photo, and set by another.
type field struct{ get, set *ir.Routine }

var fields = map[string]field{
	"data":     {readPixels, editor("SetData", ir.Void)},
	"name":     {method("Name", ir.String), editor("SetName", ir.Void)},
	"stem":     {get: method("Stem", ir.String)},
	"format":   {method("Format", ir.String), editor("SetFormat", ir.Void)},
	"width":    {method("Width", ir.Real), editor("SetWidth", ir.Void)},
	"height":   {method("Height", ir.Real), editor("SetHeight", ir.Void)},
	"depth":    {method("Depth", ir.Real), editor("SetDepth", ir.Void)},
	"modified": {get: method("Modified", ir.Real)},
}

// constant returns one of the constants of package batch.
func constant(name string, at source.Span) *ir.Invoke {
	return ir.NewInvoke(&ir.Routine{Name: name, Result: ir.Int, Effects: ir.Pure, Go: ir.Symbol{Form: ir.Constant, Package: batchPackage, Name: name}}, at)
}

// calls reports whether e is a call of r.
func calls(e ir.Expr, r *ir.Routine) bool {
	call, ok := e.(*ir.Invoke)
	return ok && call.Routine == r
}
