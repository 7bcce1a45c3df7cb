package causes

func OneExpression(a, b, c, d int64) int64 {
	return a*b + c*d - a // want `^a \* b may`
}

func LaterUses(a, b int64) int64 {
	sum := a + b // want `^a \+ b may`
	sum *= 2
	return sum - 1
}

func Repeated(a, b int64, use func(int64)) {
	use(a * b) // want `^a \* b may`
	use(a * b)
}

func OnEachPath(a, b int64, first bool) int64 {
	if first {
		return a * b // want `^a \* b may`
	}
	return a * b // want `^a \* b may`
}

func Independent(a, b int64, use func(x, y int64)) {
	use(a*b, a-b) // want `^a \* b may` `^a - b may`
}

func Reduced(a, b int64) int64 {
	sum := a + b        // want `^a \+ b may`
	return sum%10*a + b // want `^sum % 10 \* a may`
}

func OneLength(b []byte) (name, value []byte) {
	n := b[0]
	name = b[1 : n+1] // want `^risky: n \+ 1 may`
	return name, b[n+2:] // want `^risky: n \+ 2 may.*consider int\(n\) \+ 2`
}

func AfterTransient(a, b, c int64) int64 {
	right := a + b - b // want `total that fits`
	return right * c   // want `^right \* c may`
}

func BesideTransient(a, b, c int64) int64 {
	return (a + b - b) * c // want `^\(a \+ b - b\) \* c may`
}

func EachNeedsItsFix(w, h int32, use func(int64)) {
	use(int64(w * h)) // want `consider int64\(w\) \* int64\(h\)`
	use(int64(w * h)) // want `consider int64\(w\) \* int64\(h\)`
}
