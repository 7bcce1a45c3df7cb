package comparators

import (
	"bytes"
	"slices"
)

var _ bytes.Buffer

func Shadowed(ranks []int) {
	cmp := func(a, b int) int { return a - b } // want "^fix"
	slices.SortFunc(ranks, cmp)
}
