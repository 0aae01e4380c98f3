package rt

import (
	"slices"

	"github.com/imagen2go/imagen2go/rt/internal/natural"
)

// Sort puts a list in rising order, in place, and returns it. Strings go in natural order.
func Sort[E int32 | float64 | string](list []E) []E {
	if texts, ok := any(list).([]string); ok {
		slices.SortFunc(texts, natural.Compare)
	} else {
		slices.Sort(list)
	}
	return list
}

// SortGrowing is Sort for a list that can grow.
func SortGrowing[E int32 | float64 | string](list *[]E) *[]E {
	Sort(*list)
	return list
}
