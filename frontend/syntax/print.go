package syntax

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/scan"
)

// String shows the tree's structure, with a line for each statement of the top level.
// `a = -b * 2;` is (Assign a (* (- b) 2)), and a part that is left out is an underscore.
func (t *Tree) String() string {
	var text strings.Builder
	for i, s := range t.Stmts {
		if i > 0 {
			text.WriteByte('\n')
		}
		write(&text, s)
	}
	return text.String()
}

func write(text *strings.Builder, n Node) {
	if leaf, ok := leafText(n); ok {
		text.WriteString(leaf)
		return
	}
	if eval, ok := n.(*Eval); ok {
		write(text, eval.X)
		return
	}
	text.WriteString("(" + label(n))
	list := parts(n)
	for len(list) > 0 && isAbsent(list[len(list)-1]) {
		list = list[:len(list)-1]
	}
	for _, part := range list {
		text.WriteByte(' ')
		write(text, part)
	}
	text.WriteByte(')')
}

func leafText(n Node) (text string, ok bool) {
	if isAbsent(n) {
		return "_", true
	}
	switch n := n.(type) {
	case *Name:
		return n.Text, true
	case *Jump:
		return n.Word, true
	case *Literal:
		switch n.Kind {
		case scan.Int:
			return fmt.Sprint(n.Int), true
		case scan.Real:
			return fmt.Sprint(n.Real), true
		}
		return strconv.Quote(n.Text), true
	}
	return "", false
}

func label(n Node) string {
	switch n := n.(type) {
	case *Unary:
		return n.Op.Text
	case *Binary:
		return n.Op.Text
	case *Member:
		return n.Op.Text
	case *Update:
		return n.Op.Text
	case *Var:
		if n.List {
			return "Var[]"
		}
	case *Func:
		if n.List {
			return "Func[]"
		}
	case *Decl:
		if n.Default {
			return "Default"
		}
	case *Loop:
		if n.TestLast {
			return "Do"
		}
	}
	return strings.TrimPrefix(fmt.Sprintf("%T", n), "*syntax.")
}
