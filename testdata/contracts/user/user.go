// Package user calls functions whose contracts come as facts.
package user

import (
	"strconv"

	"fixtures/contracts/pages"
)

func Parsed(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return pages.Bytes(n) // want `^pages.Bytes\(n\) may break the contract of pages.Bytes, which requires 0 <= n && n <= limit \(n in \[MinInt64, MaxInt64\]\)$`
}

// The contract is kept, so input reaches nothing that may overflow.
func Checked(text string) []byte {
	n, _ := strconv.ParseInt(text, 10, 64)
	if n < 0 || n > 1<<40 {
		return nil
	}
	return make([]byte, pages.Bytes(n))
}

func Hidden(w *pages.Window) int32 {
	return w.Width() // want `contract of Window.Width, which requires 0 <= w.from && w.from <= w.to;`
}

func Fields(row int32) int32 {
	t := &pages.Table{Rows: 10}
	if row < 0 || row >= t.Rows {
		return t.Offset(row) // want `requires 0 <= row && row < t.Rows`
	}
	return t.Offset(row)
}

func Generic(n int8, f float64) {
	pages.Twice(n & 31)
	pages.Twice[int64](61) // want `breaks the contract of pages.Twice, which requires n <= 60 \(n = 61\)$`
	pages.Twice(1.5)
	if f >= 0 && f <= 60 {
		pages.Twice(f)
	}
	if !(f < 0 || f > 60) {
		pages.Twice(f) // want `may break`
	}
}
