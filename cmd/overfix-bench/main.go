// Overfix-bench measures overfix beside other analyzers and prints a Markdown table.
//
// Run it in a checkout of overfix, on a quiet machine:
//
//	go run ./cmd/overfix-bench [-tools=LIST] [-count=N] [-dir=DIR] [PACKAGES]
//
// The packages default to std. The tools are:
//
//	floor        loads the packages and builds SSA, nothing else
//	overfix      overfix at its default level
//	staticcheck  staticcheck with an empty cache of its own
//	gosec        gosec's rule G115 alone
//	vet          go vet -vettool=overfix, with nothing cached and then again
//
// Test files are left out, except by go vet, which cannot. The packages are
// compiled beforehand, so no tool pays for that.
//
// BenchmarkEdit in cmd/overfix-gopls measures the editor.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("overfix-bench: ")
	names := flag.String("tools", strings.Join(toolNames(), ","), "the `list` of tools to run; ratios are to the first")
	count := flag.Int("count", 3, "run each tool `n` times and report medians")
	dir := flag.String("dir", ".", "the `directory` in which to resolve the packages")
	flag.Parse()
	w := workload{dir: *dir, patterns: flag.Args()}
	if len(w.patterns) == 0 {
		w.patterns = []string{"std"}
	}
	if err := run(w, strings.Split(*names, ","), *count); err != nil {
		log.Fatal(err)
	}
}

func run(w workload, names []string, count int) error {
	if count < 1 {
		return fmt.Errorf("-count is %d, want at least 1", count)
	}
	selected, err := selectTools(names)
	if err != nil {
		return err
	}
	if w.scratch, err = os.MkdirTemp("", "overfix-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(w.scratch)

	// The tools take turns, so that a busy spell of the machine touches all alike.
	var results table
	for range count {
		for _, t := range selected {
			jobs, err := t.prepare(w)
			if err != nil {
				return fmt.Errorf("preparing %s: %w", t.name, err)
			}
			for _, j := range jobs {
				s, err := j.measure()
				if err != nil {
					return err
				}
				log.Printf("%s: %.2f s", j.label, s.wall)
				results.add(j.label, s)
			}
		}
	}
	_, err = fmt.Printf("`%s`, median of %d, %s %s/%s, %d cores\n\n%s",
		strings.Join(w.patterns, " "), count, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), results.markdown())
	return err
}
