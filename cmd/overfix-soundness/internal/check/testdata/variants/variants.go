//go:build !never
// +build !never

// Package variants is in a version of Go that has no generics.
package variants

func Small() int8 { return double(3) }

// double wraps only when a test calls it.
func double(x int8) int8 { return x * 2 }
