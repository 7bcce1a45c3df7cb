// Package builds has its own min and cmp, in files that this build leaves out.
package builds

func Words(n uint64) uint64 { return (n + 7) / 8 } // want "^fix"

func ascending(a, b int) int { return a - b } // want "^fix"

func Ascends(a, b int) bool { return ascending(a, b) < 0 }

func compare(a, b int) int { return a - b }

func Precedes(a, b int) bool { return compare(a, b) < 0 }

const doubled = 2 * padding

func Padded(n, limit int64) bool { return limit >= 0 && n*doubled > limit } // want "differs between targets"

func Spills(n uint32) bool { return n+8 > pageSize } // want "^fix"
