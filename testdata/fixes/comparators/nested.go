package comparators

import "slices"

func TopIsBelow(s []int64, n int64) bool {
	return slices.MaxFunc(s, func(a, b int64) int { return int(a - b) })+1 <= n // want "^fix"
}
