package repair

import "slices"

// cancel joins the summands that have one base and opposite signs.
// Every search begins with it.
//
//	a + b - a  →  b
func cancel(list []summand) (joined []summand) {
	for _, t := range list {
		i := slices.IndexFunc(joined, func(u summand) bool {
			return equal(t.base, u.base) && t.coefficient.Sign() != u.coefficient.Sign()
		})
		if i < 0 {
			joined = append(joined, t)
			continue
		}
		joined[i].coefficient, joined[i].written = joined[i].coefficient.Add(t.coefficient), nil
		if joined[i].coefficient.Sign() == 0 {
			joined = slices.Delete(joined, i, i+1)
		}
	}
	return joined
}
