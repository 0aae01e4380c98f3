package syntax

import "slices"

// Walk calls visit for n, which may be nil, and if that returns true, walks its children.
func Walk(n Node, visit func(Node) bool) {
	if n != nil && visit(n) {
		for _, child := range Children(n) {
			Walk(child, visit)
		}
	}
}

// Walk walks every statement.
func (t *Tree) Walk(visit func(Node) bool) {
	for _, s := range t.Stmts {
		Walk(s, visit)
	}
}

// Children returns the parts of n, in the order of the text but for the names of types.
func Children(n Node) []Node { return slices.DeleteFunc(parts(n), isAbsent) }

func isAbsent(n Node) bool { return n == nil || n == Node((*Name)(nil)) }

// parts has a nil for each part that is left out.
func parts(n Node) []Node {
	switch n := n.(type) {
	case *Bad:
		return nodes(n.Names)
	case *Block:
		return nodes(n.Stmts)
	case *Func:
		return append(nodes(n.Params, n.Name), n.Result, n.Body)
	case *Decl:
		return nodes(n.Vars)
	case *Var:
		if n.Length != nil {
			return []Node{n.Name, n.Type, n.Length, n.Value}
		}
		return []Node{n.Name, n.Type, n.Value}
	case *Eval:
		return []Node{n.X}
	case *Sequence:
		return nodes(n.Stmts)
	case *If:
		return []Node{n.Cond, n.Then, n.Else}
	case *Loop:
		if n.TestLast {
			return []Node{n.Body, n.Cond}
		}
		return []Node{n.Init, n.Cond, n.Post, n.Body}
	case *Each:
		return []Node{n.Var, n.List, n.Body}
	case *Foreach:
		return []Node{n.Choice}
	case *Transform:
		return []Node{n.Call, n.Body}
	case *Return:
		return []Node{n.Value}
	case *Program:
		return []Node{n.Name}
	}
	return operands(n)
}

func operands(n Node) []Node {
	switch n := n.(type) {
	case *Paren:
		return []Node{n.X}
	case *Unary:
		return []Node{n.X}
	case *Binary:
		return []Node{n.X, n.Y}
	case *Pair:
		return []Node{n.X, n.Y}
	case *Choose:
		return []Node{n.Cond, n.Then, n.Else}
	case *Assign:
		return []Node{n.Target, n.Value}
	case *Update:
		return []Node{n.Target, n.Value}
	case *Output:
		return []Node{n.X, n.Target, n.Render}
	case *Call:
		return nodes(n.Args, n.Func)
	case *Command:
		return nodes(n.Args, n.Name)
	case *Member:
		return []Node{n.X, n.Name}
	case *Index:
		return nodes(n.Keys, n.X)
	case *List:
		return nodes(n.Items)
	}
	return nil
}

// nodes returns a list after the nodes that come first.
func nodes[N Node](list []N, first ...Node) []Node {
	all := slices.Grow(first, len(list))
	for _, n := range list {
		all = append(all, n)
	}
	return all
}
