// Overfix-bench measures overfix beside other analyzers and prints Markdown tables.
//
// Run it in a checkout of overfix, on a quiet machine:
//
//	go run ./cmd/overfix-bench [-work=LIST] [-tools=LIST] [-count=N] [-large=DIR] [-dir=DIR] [PACKAGES]
//
// The kinds of work are:
//
//	packages  each tool on the packages, with an empty cache and then with nothing changed
//	edit      overfix, overfix explain and staticcheck, after an edit of a small package that imports net/http
//	gopls     an edit in the editor, with and without overfix: BenchmarkEdit of cmd/overfix-gopls
//
// With -large, overfix also analyses all of the module in that directory, once and with an empty cache.
//
// The packages default to std. The tools are:
//
//	floor        loads the packages and builds SSA, nothing else
//	overfix      overfix at its default level
//	staticcheck  staticcheck with its default checks
//	gosec        gosec's rule G115 alone
//	vet          go vet -vettool=overfix
//
// Test files are left out, except by go vet, which cannot. The packages are
// compiled beforehand, so no tool pays for that. The last table holds the
// figures against overfix's targets.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A plan says what to measure.
type plan struct {
	workload
	work, tools []string
	count       int
	large       string
}

var kindsOfWork = []string{"packages", "edit", "gopls"}

func main() {
	log.SetFlags(0)
	log.SetPrefix("overfix-bench: ")
	var p plan
	work := flag.String("work", strings.Join(kindsOfWork, ","), "the `list` of kinds of work to measure")
	names := flag.String("tools", strings.Join(toolNames(), ","), "the `list` of tools to run on the packages; ratios are to the first")
	flag.IntVar(&p.count, "count", 3, "run each tool `n` times and report medians")
	flag.StringVar(&p.dir, "dir", ".", "the `directory` in which to resolve the packages")
	flag.StringVar(&p.large, "large", "", "also analyse the large module in `directory`")
	flag.Parse()
	p.work, p.tools = strings.FieldsFunc(*work, func(r rune) bool { return r == ',' }), strings.Split(*names, ",")
	if p.patterns = flag.Args(); len(p.patterns) == 0 {
		p.patterns = []string{"std"}
	}
	if err := p.run(); err != nil {
		log.Fatal(err)
	}
}

func (p plan) run() error {
	if p.count < 1 {
		return fmt.Errorf("-count is %d, want at least 1", p.count)
	}
	for _, name := range p.work {
		if !slices.Contains(kindsOfWork, name) {
			return fmt.Errorf("unknown work %q: the kinds are %s", name, strings.Join(kindsOfWork, ", "))
		}
	}
	selected, err := selectTools(p.tools)
	if err != nil {
		return err
	}
	if p.scratch, err = os.MkdirTemp("", "overfix-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(p.scratch)

	results := report{}
	err = p.measure(selected, results) // what was measured before a failure is still printed
	fmt.Printf("Median of %d, %s %s/%s, %d cores\n%s", p.count, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), results.markdown(p))
	return err
}

func (p plan) measure(selected []tool, results report) error {
	// The tools take turns, so that a busy spell of the machine touches all alike.
	var turns []tool
	if slices.Contains(p.work, "packages") {
		turns = append(turns, selected...)
	}
	if slices.Contains(p.work, "edit") {
		turns = append(turns, tool{"the edit", prepareEdit})
	}
	turns = slices.Repeat(turns, p.count)
	if p.large != "" {
		turns = append(turns, tool{p.large, func(w workload) ([]job, error) { return prepareLarge(w, p.large) }})
	}
	for _, t := range turns {
		jobs, err := t.prepare(p.workload)
		if err != nil {
			return fmt.Errorf("preparing %s: %w", t.name, err)
		}
		for _, j := range jobs {
			s, err := j.measure()
			if err != nil {
				return err
			}
			log.Printf("%s, %s: %.2f s", j.label, j.situation, s.wall)
			results.add(j.situation, j.label, s)
		}
	}
	if slices.Contains(p.work, "gopls") {
		return measureEditor(results)
	}
	return nil
}
