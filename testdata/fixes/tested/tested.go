// Package tested has a function that only its tests call with a size of zero.
package tested

func exceeds(n, size, room uint64) bool { return n*size > room } // want "^fix"

func Exceeds(n uint64) bool { return exceeds(n, 8, 100) || exceeds(n, 16, 1000) }
