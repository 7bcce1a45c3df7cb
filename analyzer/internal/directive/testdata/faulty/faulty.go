package faulty

func Lines(a, b int) {
	_ = a * b //overfix-ignore small // want "protected"
	_ = a * b
	_ = a * b //overfix:allow small // want "protected"
	_ = a * b // in bytes //overfix:ignore small // want "protected"
	_ = a * b //overfix:ignore small // want "protected"
	// overfix:ignore small
	if a > 0 {
		_ = a * b // want "protected"
	}
	// Prose may mention //overfix:ignore and cover nothing.
	_ = a * b
}

//overfix:wrap modular
func Function(a, b int) int {
	return a * b // want "protected"
}

//overfix:warps it goes round
type Turn int32

func (t Turn) Method(a, b int) int {
	return a * b // want "protected"
}

func Type(t Turn, a int32) (Turn, int32) {
	return t * t, // want "protected"
		a * a
}
