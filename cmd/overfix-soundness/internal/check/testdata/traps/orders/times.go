package orders

import "time"

type span struct{ from, to time.Time }

func Times(s *span, a, b, other time.Time, f func()) {
	if !b.Before(a) {
		_ = b.Sub(a) - time.Minute
		_ = a.Sub(b) - time.Minute     // wraps
		_ = b.Sub(other) - time.Minute // wraps
	}
	if s.to.After(s.from) {
		f()
		_ = s.to.Sub(s.from) - time.Minute // wraps
	}
	for t, first := b, true; ; t, first = a, false {
		if first && t.Before(b) {
			return
		}
		_ = t.Sub(b) - time.Minute // wraps
		if !first {
			return
		}
	}
}

// A decoded time may have more than a second of nanoseconds.
func Decoded(a, b time.Time) {
	if b.After(a) {
		_ = uint64(b.Sub(a)) // wraps
	}
}

func runTimes() {
	year := func(n int) time.Time { return time.Date(n, 1, 1, 0, 0, 0, 0, time.UTC) }
	s := &span{year(1000), year(2000)}
	Times(s, year(1000), year(2000), year(3000), func() { s.from = year(3000) })

	var a, b time.Time
	_ = a.UnmarshalBinary([]byte{1, 0, 0, 0, 0, 0, 0, 0, 0, 0x3f, 0xff, 0xff, 0xff, 0xff, 0xff})
	_ = b.UnmarshalBinary([]byte{1, 0, 0, 0, 0, 0, 0, 0, 1, 0x3f, 0, 0, 0, 0xff, 0xff})
	Decoded(a, b)
	Decoded(a, b.Add(-time.Second-50*time.Millisecond))
}
