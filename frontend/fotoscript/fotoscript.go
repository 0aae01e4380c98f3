// Package fotoscript is the front end for FotoScript, which edits batches of
// photos.
//
// A variable has the type of its first value and there are no functions, so
// the parser checks as it reads, and builds the IR at once. A foreach is an
// ordinary loop until the whole script has been read. Then it is tested for
// independent rounds and becomes a closure for package batch to run.
package fotoscript

import (
	"github.com/imagen2go/imagen2go/frontend/habit"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/library"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/frontend/source"
)

var dialect = library.Dialect{Spelling: library.LowerCase, Reals: true, OneNumber: true, Commands: true}

var lexemes = &scan.Syntax{
	Language: habit.FotoScript,
	Keywords: []string{
		"break", "data", "depth", "format", "else", "foreach", "foto", "fotos", "height", "if", "modified",
		"new", "open", "set", "while", "name", "width",
	},
	Punctuation: []string{
		".", "+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "(", ")", "{", "}",
	},
	Capitals: true,
	Quotes:   `"`,
}

type parser struct {
	*scan.Parser
	program   *ir.Program
	variables map[string]*ir.Var
	foreaches map[*ir.Loop]*foreach

	fotos      *ir.Var    // the batch, as the statement being read sees it
	loops      []*ir.Loop // around that statement, outermost first
	blocks     int        // how many are open
	lastUse    int32      // where the text last used a photo
	inArgument bool       // a space can end the expression being read
	inParens   int
}

// Compile translates a script, and logs what is wrong with it.
func Compile(file *source.File, _ *source.Loader, log *source.Log) *ir.Program {
	fotos := &ir.Var{Name: "fotos", Type: batchType, Global: true}
	tokens := scan.Scan(file, lexemes, log)
	warnOfCapitals(tokens, log)
	p := &parser{
		Parser:    scan.NewParser(tokens, habit.FotoScript, log),
		program:   &ir.Program{Globals: []*ir.Global{{Var: fotos}}},
		variables: map[string]*ir.Var{},
		foreaches: map[*ir.Loop]*foreach{},
		fotos:     fotos,
	}
	p.Lines = true
	body := p.script()
	if log.HasErrors() {
		return nil
	}
	ir.Prune(body)
	p.plan(body, nil)
	declareVariables(body)
	p.closeLoops(body)

	var nowhere source.Span
	step := func(r *ir.Routine) ir.Stmt { return &ir.Eval{X: ir.NewInvoke(r, nowhere, ir.NewRead(fotos, nowhere))} }
	body.Stmts = append([]ir.Stmt{step(startBatch)}, append(body.Stmts, step(finishBatch))...)
	p.program.Setup = []ir.Stmt{&ir.Assign{Var: fotos, Value: ir.NewInvoke(newBatch, nowhere)}}
	p.program.Run = &ir.Func{Name: "run", Result: ir.Void, Body: body}
	return p.program
}
