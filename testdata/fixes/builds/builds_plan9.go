package builds

var cmp = min(1, 2)

func min(a, b float64) float64 { return a }
