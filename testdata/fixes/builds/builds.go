// Package builds has its own min and cmp, in files that this build leaves out.
package builds

func Words(n uint64) uint64 { return (n + 7) / 8 } // want "^fix"

func ascending(a, b int) int { return a - b } // want "^fix"

func Ascends(a, b int) bool { return ascending(a, b) < 0 }
