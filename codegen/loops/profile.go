package loops

import "github.com/imagen2go/imagen2go/frontend/ir"

// asPixelAccess returns e if it reads or writes one pixel of an image.
func asPixelAccess(e ir.Expr) (call *ir.Invoke, writes bool) {
	if i := ir.IntrinsicOf(e); i.GetsPixel() || i.SetsPixel() {
		return e.(*ir.Invoke), i.SetsPixel()
	}
	return nil, false
}

// asSize returns e if it is an image's width or height, which never change.
func asSize(e ir.Expr) *ir.Invoke {
	if ir.IntrinsicOf(e).IsSize() {
		return e.(*ir.Invoke)
	}
	return nil
}

// A profile is the shape of some code, the functions that it calls included.
type profile struct {
	size   int  // roughly as Go's inliner counts, leaving out the callees
	pixels bool // it touches single pixels
	text   bool // it works on strings
	depth  int  // of its loops
}

// A call into the runtime is itself inlined, and so counts for several nodes.
const invokeSize = 12

func (o *optimiser) profileOf(f *ir.Func) *profile {
	if o.profiles[f] == nil {
		o.profiles[f] = new(profile) // what a recursive call sees
		*o.profiles[f] = o.measure(f.Body)
	}
	return o.profiles[f]
}

func (o *optimiser) measure(s ir.Stmt) profile {
	p := profile{size: 1}
	add := func(part profile) {
		p.size += part.size
		p.pixels, p.text = p.pixels || part.pixels, p.text || part.text
		p.depth = max(p.depth, part.depth)
	}
	ir.WalkExpr(ir.OwnExpr(s), func(e ir.Expr) {
		add(profile{size: 1, text: e.Type() == ir.String && e.Const() == nil})
		switch e := e.(type) {
		case *ir.Invoke:
			access, _ := asPixelAccess(e)
			add(profile{size: invokeSize, pixels: access != nil})
		case *ir.Call:
			callee := o.profileOf(e.Func)
			add(profile{size: invokeSize, pixels: callee.pixels, text: callee.text, depth: callee.depth})
		}
	})
	switch s := s.(type) {
	case *ir.Block:
		for _, inner := range s.Stmts {
			add(o.measure(inner))
		}
	case *ir.If:
		add(o.measure(s.Then))
		add(o.measure(s.Else))
	case *ir.Loop:
		add(o.measure(s.Body))
		add(o.measure(s.Post))
		p.depth++
	}
	return p
}

// lastFunc returns the function whose end is the program's: main, if the
// program ends by calling it and nothing else does.
func lastFunc(program *ir.Program) *ir.Func {
	stmts := program.Run.Body.Stmts
	if len(stmts) == 0 {
		return nil
	}
	final, ok := stmts[len(stmts)-1].(*ir.Eval)
	if !ok {
		return nil
	}
	x := final.X
	if status, ok := x.(*ir.Invoke); ok && len(status.Args) == 1 {
		x = status.Args[0]
	}
	main, ok := x.(*ir.Call)
	if !ok {
		return nil
	}
	calls := 0
	for _, f := range program.AllFuncs() {
		ir.WalkExprs(f.Body, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok && call.Func == main.Func {
				calls++
			}
		})
	}
	if calls > 1 {
		return nil
	}
	return main.Func
}
