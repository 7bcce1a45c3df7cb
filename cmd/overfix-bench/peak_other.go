//go:build !unix

package main

import "os"

// peakBytes is unknown here: only Unix reports it for a process that has ended.
func peakBytes(*os.ProcessState) float64 { return 0 }
