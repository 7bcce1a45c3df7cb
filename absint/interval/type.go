package interval

// A Type is a machine integer type of 1 to 64 bits.
type Type struct {
	Bits   uint8
	Signed bool
}

// Range returns the values of t.
func (t Type) Range() Interval {
	if t.Signed {
		greatest := int64(^uint64(0) >> (65 - t.Bits))
		return New(^greatest, greatest)
	}
	return Interval{Hi: Int{lo: ^uint64(0) >> (64 - t.Bits)}}
}

// Wrap bounds what the members of a become when stored in t.
func (t Type) Wrap(a Interval) Interval {
	all := t.Range()
	if a.Within(all) {
		return a
	}
	if a.Lo.IsInf() || !a.Hi.Sub(a.Lo).Less(Pow2(uint(t.Bits))) {
		return all
	}
	if wrapped := (Interval{t.wrap(a.Lo), t.wrap(a.Hi)}); !wrapped.IsEmpty() {
		return wrapped
	}
	return all
}

func (t Type) wrap(x Int) Int {
	spare := 64 - t.Bits
	if t.Signed {
		return Of(int64(x.lo<<spare) >> spare)
	}
	return Int{lo: x.lo << spare >> spare}
}
