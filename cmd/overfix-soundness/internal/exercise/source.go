// Package exercise calls the exported functions of a random program, as a
// client that knows only their types: on edge values, with arguments that
// alias, and with callbacks that write to whatever they can reach.
//
// It touches nothing unexported, so it keeps to the assumptions behind proofs.
package exercise

import "embed"

// Source holds the files that a random program needs.
//
//go:embed exercise.go floats.go integers.go
var Source embed.FS
