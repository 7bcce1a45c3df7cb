//nolint:overfix
package nolint

func File(a, b int) int {
	return a * b // want "protected"
}
