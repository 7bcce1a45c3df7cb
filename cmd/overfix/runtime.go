package main

import (
	"cmp"
	"flag"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"runtime/pprof"
)

// paceCollector puts off collection until the program holds room bytes, or half as much
// again as it needs if that is more. Analysis makes much garbage and keeps little, so by
// default a small heap is collected all the time, while one huge package doubles the peak.
func paceCollector(room uint64) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return // the user has chosen
	}
	// The gaps between objects count against the limit too.
	used := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/unused:bytes"}}
	metrics.Read(used)
	live, gaps := used[0].Value.Uint64(), used[1].Value.Uint64()
	debug.SetMemoryLimit(int64(max(room, live+live/2+gaps)))
	debug.SetGCPercent(-1)

	// The next collection frees this object, and so sets the pace again.
	runtime.AddCleanup(new(*byte), paceCollector, room)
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
