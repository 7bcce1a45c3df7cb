package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/internal/instrument"
	"github.com/overfix/overfix/cmd/overfix/internal/gotest"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
	"github.com/overfix/overfix/cmd/overfix/internal/wrapcheck"
)

// An exitStatus is the error of a run that ends as go test did.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// defineTest declares no flags: they are all go test's.
func defineTest(*flag.FlagSet) func([]string) error { return runTest }

// testArguments keeps the flags in args from being taken for overfix's own.
func testArguments(args []string) []string {
	if len(args) == 1 && slices.Contains([]string{"-h", "-help", "--help"}, args[0]) {
		return args
	}
	return slices.Concat([]string{"--"}, args)
}

const testFlagsHelp = `  Those of go test (see 'go help testflag'), but for -cover and -overlay.
  With -v, each operation that cannot be checked is named.
`

func runTest(args []string) error {
	line := gotest.Parse(args)
	if line.Dir != "" {
		if err := os.Chdir(line.Dir); err != nil {
			return err
		}
	}
	envs, err := gotest.Query[goEnvironment]("env", "-json", "GOFLAGS", "GOMODCACHE")
	if err != nil {
		return err
	}
	if err := refuseFlags(gotest.ParseGOFLAGS(envs[0].GOFLAGS), line.Flags); err != nil {
		return err
	}
	run := &testRun{Line: line, moduleCache: envs[0].GOMODCACHE, overlay: instrument.Overlay{}}
	if err := run.instrument(); err != nil {
		run.unlessFailed = append(run.unlessFailed, fmt.Errorf("nothing is checked: %w", err))
	}
	return run.test()
}

type goEnvironment struct{ GOFLAGS, GOMODCACHE string }

// refuseFlags returns an error if the flags would make go test drop the checks without a word.
func refuseFlags(inherited, given []gotest.Flag) error {
	var cover, overlay string // the flags that are in force, as the user knows them
	for i, f := range slices.Concat(inherited, given) {
		spelling := "-" + f.Name
		if i < len(inherited) {
			spelling += " (in GOFLAGS)"
		}
		switch {
		case f.Name == "cover" && !f.IsSet():
			cover = ""
		case strings.HasPrefix(f.Name, "cover"):
			cover = spelling
		case f.Name == "overlay" && f.Value == "":
			overlay = ""
		case f.Name == "overlay":
			overlay = spelling
		}
	}
	switch {
	case cover != "":
		return usageError(cover + " cannot be used: for coverage go test compiles the original files and not the overlay, so nothing would be checked")
	case overlay != "":
		return usageError(overlay + " cannot be used: the checks are an overlay themselves, made from the files on disk")
	}
	return nil
}

// A testRun is one run of overfix test.
type testRun struct {
	gotest.Line
	moduleCache string
	overlay     instrument.Overlay
	files       []string // to name along with the user's files

	// unlessFailed are complaints about code that seems not to build. If that is so, go test says it better.
	unlessFailed []error
}

var withChecks = view[wrapcheck.Package]{"checks", func(p load.Package, result *analyzer.Result) wrapcheck.Package {
	return wrapcheck.Instrument(p.ID, p.Pass, result.Operations)
}}

// instrument fills the overlay.
func (r *testRun) instrument() error {
	patterns := r.Patterns
	if patterns == nil {
		patterns = []string{"."}
	}
	list := []string{"list", "-e", "-json=ImportPath,Name,Dir,TestGoFiles,XTestGoFiles"}
	targets, err := gotest.Query[wrapcheck.Target](slices.Concat(list, r.FileFlags(), patterns)...)
	if err != nil {
		return err
	}
	runtimeParts, err := gotest.Query[wrapcheck.Target](slices.Concat(list, r.FileFlags(), []string{"-deps", "runtime"})...)
	if err != nil {
		return err
	}
	config := &load.Config{Analyzer: analyzer.Analyzer, Tests: true, BuildFlags: r.FileFlags()}
	packages, failures, err := analyzeQuietly(config, patterns, withChecks)
	if err != nil {
		return err
	}
	messages := failures.messages()
	for _, f := range failures {
		r.unlessFailed = append(r.unlessFailed, unchecked(f.ID, messages[f.ID]))
	}
	byTarget := map[string][]wrapcheck.Package{}
	for _, p := range packages {
		byTarget[p.Tested()] = append(byTarget[p.Tested()], p)
	}
	for _, t := range targets {
		switch {
		case t.Name == "" || t.Dir == "": // go test will say what is wrong with it
		case r.moduleCache != "" && strings.HasPrefix(t.Dir, filepath.Join(r.moduleCache)+string(filepath.Separator)):
			printUnchecked(t.ImportPath, "the go command allows no overlay in the module cache")
		case slices.ContainsFunc(runtimeParts, func(part wrapcheck.Target) bool { return part.ImportPath == t.ImportPath }):
			printUnchecked(t.ImportPath, "it is part of the runtime")
			r.add(t, nil)
		default:
			r.add(t, byTarget[t.ImportPath])
		}
	}
	return nil
}

func (r *testRun) add(t wrapcheck.Target, packages []wrapcheck.Package) {
	isFileList := load.IsFileList(t.ImportPath)
	added := t.AddTo(r.overlay, packages, isFileList)
	if isFileList {
		for _, name := range added { // go test wants one spelling of their folder
			folder, _ := filepath.Split(r.Patterns[0])
			r.files = append(r.files, folder+filepath.Base(name))
		}
	}
	isVerbose := slices.ContainsFunc(r.Flags, func(f gotest.Flag) bool { return f.Name == "v" && f.IsSet() })
	for _, p := range packages {
		for _, s := range p.Skipped {
			if isVerbose || !s.IsOperation {
				printUnchecked(strings.TrimPrefix(filepath.Join(t.Dir, s.Where), workingDir()+string(filepath.Separator)), s.Reason)
			}
		}
	}
}

func unchecked(what, why string) error { return fmt.Errorf("%s is not checked: %s", what, why) }

func printUnchecked(what, why string) { printError(unchecked(what, why)) }

// test runs go test on the overlay.
func (r *testRun) test() error {
	args := r.Args(r.files...)
	if len(r.overlay) > 0 {
		scratch, err := os.MkdirTemp("", "overfix-test-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(scratch)
		overlay, err := r.overlay.Write(scratch)
		if err != nil {
			return err
		}
		args = slices.Insert(args, 0, overlay)
	}
	r.overlay = nil
	debug.FreeOSMemory() // the analysis is over, and the tests may run for long
	code, err := gotest.Run(args)
	if err != nil {
		return err
	}
	if code != 0 {
		return exitStatus(code)
	}
	for _, err := range r.unlessFailed {
		printError(err)
	}
	return nil
}
