package worth_test

func calmLowerBound(rtt int64) int64 { return rtt * 9 / 10 } // want "obscure"
