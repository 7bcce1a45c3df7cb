package repair

import "github.com/overfix/overfix/absint/interval"

// clampSummand limits a summand in place of the sum.
//
//	min(off+n, end)  →  off + min(n, end-off)
//	max(a-b, 0)      →  max(a, b) - b
//	min(d*2, limit)  →  d + min(d, limit-d)
func clampSummand(_ *solver, e *Expr) []candidate {
	if e.Op != Min && e.Op != Max {
		return nil
	}
	var found []candidate
	for _, pair := range [][2]*Expr{{e.X, e.Y}, {e.Y, e.X}} {
		switch total, limit := pair[0], pair[1]; total.Op {
		case Add:
			found = append(found,
				apply(clampedSum(e.Op), total.X, total.Y, limit),
				apply(clampedSum(e.Op), total.Y, total.X, limit))
		case Sub:
			found = append(found,
				apply(clampedMinuend(e.Op), total.X, total.Y, limit),
				apply(clampedSubtrahend(e.Op), total.X, total.Y, limit))
		case Mul:
			if k, half := scaling(total); half != nil && k == interval.Of(2) {
				found = append(found, apply(clampedSum(e.Op), half, half, limit))
			}
		}
	}
	return found
}

// The identities below take Min or Max.

func clampedSum(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		return lemma{from: Binary(op, add(a, b), limit), to: add(a, Binary(op, b, sub(limit, a)))}
	}
}

func clampedMinuend(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		return lemma{from: Binary(op, sub(a, b), limit), to: sub(Binary(op, a, add(limit, b)), b)}
	}
}

func clampedSubtrahend(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		return lemma{from: Binary(op, sub(a, b), limit), to: sub(a, Binary(Min+Max-op, b, sub(a, limit)))}
	}
}
