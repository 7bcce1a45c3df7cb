package wholepackage

func Sum(a, b int64) int64 { return a + b }
