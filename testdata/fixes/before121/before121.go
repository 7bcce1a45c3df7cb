// Package before121 may use neither min nor package cmp.
package before121

func Words(n uint64) uint64 { return (n + 7) / 8 } // want "^fix"

func ascending(a, b int) int { return a - b }

func Ascends(a, b int) bool { return ascending(a, b) < 0 }
