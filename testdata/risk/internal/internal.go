// Package internal gets its arguments from its own project only.
package internal

func Share(total, parts, spare int) int {
	return (total + spare) / parts // calm
}

func HasHeader(b []byte, size int) bool {
	return size+len(Prefix) <= len(b) // calm
}

var Prefix string

func Holds(b []byte, off, n int) bool {
	return off+n <= len(b) // risky: comparison
}

func NarrowShare(total, parts, spare uint32) uint32 {
	return (total + spare) / parts // risky: division
}
