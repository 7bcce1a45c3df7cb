package nolint

func Trailing(a, b int) {
	_ = a * b //nolint:overfix // want "protected"
	_ = a * b
	_ = a * b //nolint:gosec, Overfix,lll // want "protected"
	_ = a * b //nolint // want "protected"
	_ = a * b // nolint:all // want "protected"
	_ = a * b //nolint:overfx // want "protected"
	_ = a * b //nolint:gosec //nolint:overfix // want "protected"
	_ = a * b //nolint:gosec // overfix may do as it likes
	_ = a * b //nolint:gosec // nolint is for the other linter
	_ = a * b //nolintlint
	_ = a * b // see //nolint:overfix
}

func SeveralLines(a, b int) {
	_ = a + //nolint:overfix
		a*b // want "protected"
	if a*b > 0 { //nolint:overfix // want "protected"
		_ = a * b
	}
}

func Above(a, b int) {
	//nolint:overfix
	// Prose may follow.
	if a > 0 {
		_ = a * b // want "protected"
	}
	_ = a * b
	//nolint:overfix

	_ = a * b
}

// Declaration is covered whole.
//
//nolint:overfix
func Declaration(a, b int) int {
	return a * b // want "protected"
}
