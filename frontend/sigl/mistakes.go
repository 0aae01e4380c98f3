package sigl

import (
	"fmt"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/scan"
	"github.com/imagen2go/imagen2go/rt/option"
)

// test returns x as a condition.
func (p *parser) test(x infer.Expr) infer.Expr {
	p.warnIfAssigned(x)
	return infer.Test(x)
}

func (p *parser) warnOfOperands(op scan.Token, operands ...infer.Expr) {
	if op.Is("&&") || op.Is("||") || op.Is("!") {
		for _, x := range operands {
			p.warnIfAssigned(x)
		}
	}
}

// warnIfAssigned makes it an error where the value could not be a test in any case.
func (p *parser) warnIfAssigned(test infer.Expr) {
	at, ok := p.assigned[test]
	if !ok {
		return
	}
	if set, ok := test.(*infer.Set); ok {
		if value := infer.Constant(set.Value); value != nil && value.Type() != ir.Bool {
			p.reject(at, "this test is an assignment").Hintf(`to compare, write "=="`)
			return
		}
	}
	scan.WarnOfAssignedTest(p.Log, at)
}

// warnOfIdleMain catches a script that expects its main to run by itself.
func (p *parser) warnOfIdleMain() {
	main := p.funcs["main"]
	if main == nil || p.broken {
		return
	}
	called := false
	note := func(e infer.Expr) {
		call, ok := e.(*infer.Call)
		called = called || ok && call.Func == main.Func
	}
	infer.Walk(p.block.Block, note)
	for _, f := range p.tree.Funcs {
		infer.Walk(f.Body, note)
	}
	if !called {
		p.Log.Warnf(main.Span, `"main" is never called`).Hintf("a script starts at its first statement, so end it with main();")
	}
}

// rejectColourName explains color("red"), and the same for fill and stroke.
func (p *parser) rejectColourName(command scan.Token, args []infer.Expr) {
	if len(args) != 1 || !command.Is("color") && command.Text != "fill" && command.Text != "stroke" {
		return
	}
	name := infer.Constant(args[0])
	if name == nil || name.Type() != ir.String {
		return
	}
	hint := "write color(red, green, blue); with parts from 0 to 1"
	if rgb, err := option.ParseColor(name.Const().Text); err == nil {
		var parts []string
		for shift := 16; shift >= 0; shift -= 8 {
			parts = append(parts, fmt.Sprintf("%.3g", float64(rgb>>shift&0xff)/255))
		}
		hint = "write color(" + strings.Join(parts, ", ") + ");"
	} else if !command.Is("color") {
		return
	}
	if !command.Is("color") {
		hint += " and then " + commands[command.Text].usage
	}
	p.Fail(p.Log.Errorf(name.Span(), "%s does not take a colour's name", command).Hintf("%s", hint))
}
