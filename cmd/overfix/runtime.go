package main

import (
	"cmp"
	"flag"
	"os"
	"runtime"
	"runtime/pprof"
)

// ballast returns memory that is never touched. While it is kept alive, the heap grows
// by that much more between collections. Analysis makes much garbage and keeps little,
// so a small heap is collected all the time; a higher GOGC would cure that too,
// but multiply a large project's memory.
func ballast(size int) []byte {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return nil // the user has chosen
	}
	return make([]byte, size)
}

// profiled declares the profiling flags, and returns run so that it obeys them.
func profiled(flags *flag.FlagSet, run func([]string) error) func([]string) error {
	cpu := flags.String("cpuprofile", "", "write a CPU profile to `file`")
	memory := flags.String("memprofile", "", "write a memory profile to `file`")
	return func(args []string) error {
		if *cpu != "" {
			f, err := os.Create(*cpu)
			if err != nil {
				return err
			}
			defer f.Close()
			if err := pprof.StartCPUProfile(f); err != nil {
				return err
			}
			defer pprof.StopCPUProfile()
		}
		err := run(args)
		if *memory != "" {
			runtime.GC() // a profile is as old as the last collection
			return cmp.Or(writeTo(*memory, pprof.WriteHeapProfile), err)
		}
		return err
	}
}
