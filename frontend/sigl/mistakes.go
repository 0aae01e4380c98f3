package sigl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/infer"
	"github.com/imagen2go/imagen2go/frontend/ir"
	"github.com/imagen2go/imagen2go/frontend/parse"
	"github.com/imagen2go/imagen2go/frontend/symbols"
	"github.com/imagen2go/imagen2go/frontend/syntax"
	"github.com/imagen2go/imagen2go/rt/option"
)

// warnIfAssigned is for an expression that is tested, and what has been built of it.
// It logs an error where the value could not be a test in any case.
func (c *checker) warnIfAssigned(test syntax.Expr, built infer.Expr) {
	assign, ok := syntax.Unparen(test).(*syntax.Assign)
	if !ok {
		return
	}
	if set, ok := built.(*infer.Set); ok {
		if value := infer.Constant(set.Value); value != nil && value.Type() != ir.Bool {
			c.Log.Errorf(assign.Span, "this test is an assignment").Hintf(`to compare, write "=="`)
			set.Value = infer.Wrong(assign.Span)
			return
		}
	}
	parse.WarnOfAssignedTest(c.Log, assign.Span)
}

// warnOfIdleMain catches a script that expects its main to run by itself.
func (c *checker) warnOfIdleMain() {
	if main := c.funcs[c.Globals.Local("main", (*symbols.Symbol).IsCallable)]; main != nil && !main.called && !c.Log.HasErrors() {
		c.Log.Warnf(main.Span, `"main" is never called`).Hintf("a script starts at its first statement, so end it with main();")
	}
}

func (c *checker) warnOfBrightness(parts []infer.Expr) {
	for _, part := range parts {
		if x := infer.Constant(part); x != nil && ir.IsNumber(x.Type()) && ir.To(ir.Real, x).Const().Real > 1 {
			c.Log.Warnf(x.Span(), "the parts of a colour run from 0 to 1, so this counts as 1").Hintf("divide a value out of 255 by 255")
			return
		}
	}
}

// reportColourName explains color("red"), and the same for fill and stroke.
func (c *checker) reportColourName(command *syntax.Name, args []infer.Expr) (reported bool) {
	if len(args) != 1 || !slices.Contains([]string{"color", "fill", "stroke"}, command.Text) {
		return false
	}
	name := infer.Constant(args[0])
	if name == nil || name.Type() != ir.String {
		return false
	}
	hint := "write color(red, green, blue); with parts from 0 to 1"
	if rgb, err := option.ParseColor(name.Const().Text); err == nil {
		var parts []string
		for shift := 16; shift >= 0; shift -= 8 {
			parts = append(parts, fmt.Sprintf("%.3g", float64(rgb>>shift&0xff)/255))
		}
		hint = "write color(" + strings.Join(parts, ", ") + ");"
	} else if command.Text != "color" {
		return false
	}
	if command.Text != "color" {
		hint += " and then " + commands[command.Text].usage
	}
	c.Log.Errorf(name.Span(), "%s does not take a colour's name", command).Hintf("%s", hint)
	return true
}
