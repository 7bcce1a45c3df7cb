package check

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/observe"
)

// loadBatch is how many packages are analysed at once. They share the work on
// their dependencies, but are all in memory.
const loadBatch = 16

// A TestRun is the outcome of one package's tests.
type TestRun struct {
	Package string
	Report  Report

	// Failure is the output of go test if it failed.
	// What the tests showed until then is in Report.
	Failure string
}

// Tests checks the packages that match patterns, by running each one's own
// tests with the given flags for go test. Packages without tests are left out.
func (c Checker) Tests(dir string, patterns, flags []string) iter.Seq2[TestRun, error] {
	return func(yield func(TestRun, error) bool) {
		paths, err := c.tested(dir, patterns)
		if err != nil {
			yield(TestRun{}, err)
			return
		}
		for batch := range slices.Chunk(paths, loadBatch) {
			pkgs, err := c.analyse(dir, true, batch...)
			if err != nil {
				yield(TestRun{}, err)
				return
			}
			for _, path := range batch {
				if !yield(c.test(dir, path, linked(pkgs, path), flags)) {
					return
				}
			}
		}
	}
}

// tested returns the import paths of the matching packages that have tests.
func (c Checker) tested(dir string, patterns []string) ([]string, error) {
	const format = "-f={{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}}{{end}}"
	var stderr strings.Builder
	list := c.goCommand(dir, append([]string{"list", format}, patterns...)...)
	list.Stderr = &stderr
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w\n%s", err, &stderr)
	}
	paths := strings.Fields(string(output))
	if len(paths) == 0 {
		return nil, fmt.Errorf("no package with tests matches %s", strings.Join(patterns, " "))
	}
	return paths, nil
}

// linked returns the variants of path that its test binary holds. Test files
// call unexported functions and write unexported fields, so the verdicts of
// the plain package need not hold there.
func linked(pkgs []analysed, path string) []analysed {
	var plain, internal, external []analysed
	for _, pkg := range pkgs {
		switch {
		case pkg.PkgPath == path && pkg.ForTest == "":
			plain = append(plain, pkg)
		case pkg.PkgPath == path && pkg.ForTest == path:
			internal = append(internal, pkg)
		case pkg.PkgPath == path+"_test":
			external = append(external, pkg)
		}
	}
	if internal == nil {
		internal = plain
	}
	return append(internal, external...)
}

func (c Checker) test(dir, path string, pkgs []analysed, flags []string) (TestRun, error) {
	run := TestRun{Package: path}
	program := observe.New(path, pkgs[0].Dir)
	for _, pkg := range pkgs {
		if err := program.Add(pkg.Package, pkg.operations); err != nil {
			return run, err
		}
	}
	if len(program.Sites) == 0 {
		run.Report = Report{Operations: program.Unwatched, Unwatched: program.Unwatched}
		return run, nil
	}
	scratch, err := os.MkdirTemp("", "overfix-overlay-")
	if err != nil {
		return run, err
	}
	defer os.RemoveAll(scratch)
	host := strings.TrimSuffix(pkgs[0].Name, "_test") + "_test"
	overlay, err := program.Write(scratch, filepath.Join(pkgs[0].Dir, "overfix_record_test.go"), host)
	if err != nil {
		return run, err
	}
	args := append([]string{"test", "-count=1", "-vet=off", overlay.Flag, path}, flags...)
	if output, err := c.goCommand(dir, args...).CombinedOutput(); err != nil {
		run.Failure = fmt.Sprintf("%s%v", output, err)
	}
	run.Report, err = compare(program, overlay)
	return run, err
}
