package comparators

import (
	order "cmp"
	"slices"
)

func Both(tasks []Task) {
	slices.SortFunc(tasks, func(a, b Task) int {
		return order.Or(a.Rank-b.Rank, order.Compare(a.Size, b.Size)) // want "^fix"
	})
}
