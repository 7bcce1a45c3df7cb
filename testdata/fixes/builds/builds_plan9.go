package builds

var cmp = min(1, 2)

func min(a, b float64) float64 { return a }

const padding, pageSize = 0, 0

var step = compare(2, 1)
