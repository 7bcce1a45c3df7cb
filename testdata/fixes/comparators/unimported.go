package comparators

func ascending(a, b int) int { return a - b } // want "^fix"

func Ascends(a, b int) bool { return ascending(a, b) < 0 }
