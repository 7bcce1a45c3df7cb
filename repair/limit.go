package repair

import "slices"

// divideLimit compares a factor with a quotient, in place of a product with a limit.
//
//	n*size > limit   →  n > limit/size
//	n*size >= limit  →  n > (limit-1)/size
//	n*size > limit   →  size != 0 && n > limit/size
//	n<<s > limit     →  n > limit>>s
func divideLimit(s *solver, e *Expr) []candidate {
	if !e.Op.isOrdering() {
		return nil
	}
	op, product, limit := s.isolateProduct(e)
	if limit == nil {
		return nil
	}
	found := limitCandidates(op, product, limit)
	// A limit that stood on the left stays there.
	if e.Y.contains(func(part *Expr) bool { return part == product }) {
		for i := range found {
			found[i].expr = mirrored(found[i].expr)
		}
	}
	return found
}

func limitCandidates(op Op, product, limit *Expr) []candidate {
	a, b := product.X, product.Y
	if product.Op == Mul && a.isConstant() {
		a, b = b, a
	}
	found := []candidate{apply(exactLimit(op), a, b, limit)}
	// Reaching a limit is exceeding the number before it.
	switch op {
	case Ge:
		op, limit = Gt, sub(limit, number(1, limit))
	case Lt:
		op, limit = Le, sub(limit, number(1, limit))
	}
	if product.Op == Shl {
		return []candidate{apply(shiftedLimit(op), a, b, limit)}
	}
	for _, id := range []identity{dividedLimit(op), dividedLimitOfPositive(op), guardedLimit(op)} {
		found = append(found, apply(id, a, b, limit))
		if !b.isConstant() {
			found = append(found, apply(id, b, a, limit))
		}
	}
	return found
}

// isolateProduct rewrites e as "product op limit", for its first unsafe product.
func (s *solver) isolateProduct(e *Expr) (op Op, product, limit *Expr) {
	list := difference(e, s.summands)
	i := slices.IndexFunc(list, func(t summand) bool { return !s.safe(t.magnitude()) })
	if i < 0 {
		return 0, nil, nil
	}
	op, product = e.Op, list[i].magnitude()
	// Nobody would want i < 1<<n as i>>n < 1.
	if product.Op != Mul && (product.Op != Shl || product.X.isConstant()) {
		return 0, nil, nil
	}
	added := list[i].coefficient.Sign() > 0
	list = slices.Delete(list, i, i+1)
	if !added {
		return op.mirror(), product, s.arrange(list, e.Type, whole)
	}
	for j := range list {
		list[j].coefficient, list[j].right = list[j].coefficient.Neg(), !list[j].right
	}
	return op, product, s.arrange(list, e.Type, whole)
}

// magnitude returns t without its sign.
func (t summand) magnitude() *Expr {
	switch {
	case t.written != nil:
		return t.written
	case t.coefficient.Abs() == one:
		return t.base
	}
	return Binary(Mul, t.base, Literal(t.coefficient.Abs(), t.base.Type))
}

// The identities below take Gt or Le, except exactLimit, which takes any ordering.

func dividedLimit(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		return lemma{
			from: Binary(op, mul(a, b), limit),
			to:   Binary(op, a, quo(limit, b)),
			when: []*Expr{atLeast(b, 1), atLeast(limit, 0)},
		}
	}
}

// A positive product exceeds a negative limit, however that is rounded.
func dividedLimitOfPositive(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		l := dividedLimit(op)(a, b, limit)
		l.when = []*Expr{atLeast(b, 1), atLeast(a, 1)}
		return l
	}
}

func guardedLimit(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		l := dividedLimit(op)(a, b, limit)
		l.when = []*Expr{atLeast(b, 0), atLeast(limit, 0)}
		if op == Gt {
			l.to = Binary(And, Binary(Ne, b, number(0, b)), l.to)
		} else {
			l.to = Binary(Or, Binary(Eq, b, number(0, b)), l.to)
		}
		return l
	}
}

func exactLimit(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		l := dividedLimit(op)(a, b, limit)
		l.when = []*Expr{atLeast(b, 1), Binary(Eq, rem(limit, b), number(0, b))}
		return l
	}
}

func shiftedLimit(op Op) identity {
	return func(a, count, limit *Expr) lemma {
		return lemma{from: Binary(op, Binary(Shl, a, count), limit), to: Binary(op, a, Binary(Shr, limit, count))}
	}
}
