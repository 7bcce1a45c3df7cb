package repair

import "github.com/overfix/overfix/absint/interval"

// widen computes in a type of more bits.
//
//	int64(w*h)  →  int64(w) * int64(h)
//	uint64(-y)  →  uint64(-int64(y))
//	a+b > n     →  int64(a)+int64(b) > int64(n)
//	a*b/c       →  int32(int64(a) * int64(b) / int64(c))
func widen(s *solver, e *Expr) []candidate {
	if e.Op == Conv {
		signed := interval.Type{Bits: e.Type.Bits, Signed: true}
		return []candidate{
			{expr: s.computeIn(e.Type, e.X), changesResults: true},
			{expr: convert(s.computeIn(signed, e.X), e.Type), changesResults: true},
		}
	}
	var found []candidate
	for _, t := range widerThan(e.Type) {
		found = append(found, s.detour(t, e)...)
	}
	return found
}

// useSignBit computes a quotient of values that are not negative in the
// unsigned type, which has room for the sum of any two.
//
//	(a+b)/2  →  int64((uint64(a) + uint64(b)) / 2)
func useSignBit(s *solver, e *Expr) []candidate {
	if !e.Type.Signed || e.Op != Quo && e.Op != Shr {
		return nil
	}
	return s.detour(interval.Type{Bits: e.Type.Bits}, e)
}

func widerThan(t interval.Type) []interval.Type {
	var wider []interval.Type
	if t.Bits < 32 {
		wider = append(wider, interval.Type{Bits: 32, Signed: true})
	}
	if t.Bits < 64 {
		wider = append(wider, interval.Type{Bits: 64, Signed: t.Signed}, interval.Type{Bits: 64, Signed: !t.Signed})
	}
	return wider
}

// detour proposes to compute e in t. For a sum or product that would gain
// nothing: if its total fits, it is right already.
func (s *solver) detour(t interval.Type, e *Expr) []candidate {
	switch {
	case e.Op.isComparison():
		return []candidate{{expr: s.computeIn(t, e), changesResults: true}}
	case (e.Op == Quo || e.Op == Rem || e.Op == Shr || e.Op == Min || e.Op == Max) && s.fits(e):
		return []candidate{{expr: convert(s.computeIn(t, e), e.Type), changesResults: true}}
	}
	return nil
}

// computeIn returns e with its unsafe steps done in t.
func (s *solver) computeIn(t interval.Type, e *Expr) *Expr {
	switch {
	case e == nil:
		return nil
	case s.safe(e) && e.Op < Eq || e.Op == Const:
		return convert(e, t)
	case e.Op == Conv:
		return s.computeIn(t, e.X)
	case e.Op.isShift():
		return Binary(e.Op, s.computeIn(t, e.X), e.Y)
	}
	return &Expr{Op: e.Op, Type: t, X: s.computeIn(t, e.X), Y: s.computeIn(t, e.Y)}
}
