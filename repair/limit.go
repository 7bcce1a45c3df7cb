package repair

import "slices"

// divideLimit compares a factor with a quotient, in place of a product with a limit.
//
//	n*size > limit   →  n > limit/size
//	n*size >= limit  →  n > (limit-1)/size
//	n*size > limit   →  size != 0 && n > limit/size
//	n*size < limit   →  limit > 0 && n <= (limit-1)/size
//	n<<s > limit     →  n > limit>>s
//	w*h*4 > limit    →  w > limit/4/h
func divideLimit(s *solver, e *Expr) []candidate {
	if !e.Op.isOrdering() {
		return nil
	}
	op, product, limit := s.isolateProduct(e)
	if limit == nil {
		return nil
	}
	found := s.divideAgain(limitCandidates(op, product, limit), maxFactors-2)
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
	var last []candidate
	if op == Ge || op == Lt {
		last = append(last, apply(reachedLimit(op), a, b, limit))
	}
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
	return append(found, last...)
}

// maxFactors limits the products that are taken apart, since each factor multiplies the candidates.
const maxFactors = 4

// divideAgain continues the candidates that leave an unsafe product, up to depth times.
func (s *solver) divideAgain(candidates []candidate, depth int) (found []candidate) {
	for _, c := range candidates {
		product := c.expr.X
		switch {
		case depth == 0 || product.Op != Mul || s.safe(product):
			found = append(found, c)
		case s.holdsAll(c.lemmas[0].when):
			for _, next := range s.divideAgain(limitCandidates(c.expr.Op, product, c.expr.Y), depth-1) {
				// The later step rewrites the result of c, so the verifier needs it first.
				found = append(found, candidate{next.expr, slices.Concat(next.lemmas, c.lemmas), true})
			}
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

// The identities below take Gt or Le, except exactLimit, which takes any ordering,
// and reachedLimit, which takes Ge or Lt.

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

// A product that is not negative has reached any limit that is not positive.
func reachedLimit(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		zero, most := number(0, limit), quo(sub(limit, number(1, limit)), b)
		to := Binary(And, Binary(Gt, limit, zero), Binary(Le, a, most))
		if op == Ge {
			to = Binary(Or, Binary(Le, limit, zero), Binary(Gt, a, most))
		}
		return lemma{from: Binary(op, mul(a, b), limit), to: to, when: []*Expr{atLeast(b, 1), atLeast(a, 0)}}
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
