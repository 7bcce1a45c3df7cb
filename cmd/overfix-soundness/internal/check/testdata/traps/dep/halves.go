package dep

// An importer's variable may hold half of what NewHalves returns.
type Halves struct {
	high  uint8
	inner struct{ n int }
	low   uint8
}

func NewHalves(n uint8) Halves { return Halves{high: n | 8, inner: struct{ n int }{1}, low: 5} }

func (h *Halves) Gap() { _ = h.high - h.low } // wraps
