// Package old is written for a Go whose package math lacks MaxInt.
package old

func Doubled(n int) (int, bool) {
	return n * 2, true
}
