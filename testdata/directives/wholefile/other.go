package wholefile

func Product(a, b int64) int64 { return a * b } // want `a \* b may overflow`
