package loops

import (
	"strings"

	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/source"
)

// expand adds a block that does what the call does, and returns its result.
func (in *inliner) expand(call *ir.Call, before *[]ir.Stmt) ir.Expr {
	f, at := call.Func, call.Span()
	in.take(f)
	result := &ir.Var{Name: strings.ToLower(f.Name[:1]) + f.Name[1:], Type: f.Result, Span: at}
	sub, params := in.bind(call, result)
	body := f.Body.Clone(sub)
	singleExit(body, func(r *ir.Return) []ir.Stmt {
		if r.Value == nil || ir.IsRead(r.Value, result) {
			return nil
		}
		return []ir.Stmt{&ir.Assign{Origin: r.Origin, Var: result, Value: r.Value}}
	})
	in.block(body)
	body.Stmts = undeclare(result, append(params, body.Stmts...))
	body.Origin = ir.Origin{Span: at}
	top := topComments([]ir.Stmt{body})
	top.Gap = false
	top.Follow(source.Comments{Above: []source.Remark{{Text: f.Name + ", inlined:"}}})
	if f.Result == ir.Void {
		*before = append(*before, body)
		return nil
	}
	*before = append(*before, declare(result, nil, at), body)
	return read(result)
}

// bind says what stands for each of a helper's variables, and declares the
// parameters that need it. The one that it builds its result in becomes result.
func (in *inliner) bind(call *ir.Call, result *ir.Var) (sub ir.Substitution, params []ir.Stmt) {
	f, built := call.Func, returnedVar(call.Func)
	own := func(v *ir.Var) *ir.Var {
		if v == built {
			return result
		}
		return local(v)
	}
	stmts := []ir.Stmt{f.Body}
	for _, arg := range call.Args {
		stmts = append(stmts, eval(arg))
	}
	sub, changed := ir.Substitution{}, in.changesIn(stmts...)
	for i, param := range f.Params {
		// A constant could make a loop endless, and the code after it unreachable to go vet.
		if arg := call.Args[i]; in.isSimple(arg, changed) && !changed.has(param) && arg.Const() == nil {
			sub[param] = arg
		} else {
			v := own(param)
			sub[param], params = read(v), append(params, declare(v, arg, call.Span()))
		}
	}
	ir.WalkStmt(f.Body, func(s ir.Stmt) {
		if d, ok := s.(*ir.Declare); ok {
			sub[d.Var] = read(own(d.Var))
		}
	})
	return sub, params
}
