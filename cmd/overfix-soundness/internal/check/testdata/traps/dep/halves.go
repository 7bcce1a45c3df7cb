package dep

// An importer's variable may hold half of what NewHalves returns.
type Halves struct {
	high  uint8
	inner struct{ n int }
	low   uint8
}

func NewHalves(n uint8) Halves { return Halves{high: n | 8, inner: struct{ n int }{1}, low: 5} }

func (h *Halves) Gap() { _ = h.high - h.low } // wraps

// Its constructor is one statement, though SSA gives it several blocks.
type Flagged struct {
	top, bottom uint8
	small       bool
}

func NewFlagged(n uint8) Flagged { return Flagged{top: n | 8, bottom: 5, small: n > 1 && n < 9} }

func (f *Flagged) Gap() { _ = f.top - f.bottom } // wraps

// gc drops its constructor's check before it folds the rest.
type Debugged struct{ most, least uint8 }

const debug = false

func NewDebugged(n uint8) Debugged {
	if debug {
		panic(n)
	}
	return Debugged{most: n | 8, least: 5}
}

func (d *Debugged) Gap() { _ = d.most - d.least } // wraps
