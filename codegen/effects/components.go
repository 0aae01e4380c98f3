package effects

import "slices"

// components visits the strongly connected components of a graph, each after
// all those that it leads to. This is Tarjan's algorithm.
func components[N comparable](nodes []N, edges map[N][]N, visit func(component []N, cyclic bool)) {
	const done = -1
	var stack []N
	position := map[N]int{} // on the stack, from 1
	var search func(N) int
	search = func(n N) (lowest int) {
		stack = append(stack, n)
		position[n], lowest = len(stack), len(stack)
		for _, next := range edges[n] {
			switch at := position[next]; at {
			case 0:
				lowest = min(lowest, search(next))
			case done:
			default:
				lowest = min(lowest, at)
			}
		}
		if lowest == position[n] {
			component := stack[lowest-1:]
			stack = stack[:lowest-1]
			for _, member := range component {
				position[member] = done
			}
			visit(component, len(component) > 1 || slices.Contains(edges[n], n))
		}
		return lowest
	}
	for _, n := range nodes {
		if position[n] == 0 {
			search(n)
		}
	}
}
