package main

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
	"github.com/overfix/overfix/cmd/overfix/internal/output"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/rewrite"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"
)

// calledByGo reports whether the arguments are those that go vet and go fix give a tool.
func calledByGo(args []string) bool {
	if len(args) == 1 && (args[0] == "-V=full" || args[0] == "-flags") {
		return true
	}
	if _, named := findCommand(args[0]); named {
		return false
	}
	last := args[len(args)-1]
	info, err := os.Stat(last)
	return strings.HasSuffix(last, ".cfg") && err == nil && !info.IsDir()
}

// A vetRun is overfix at work on one package for the go command. Unitchecker loads
// the package and keeps its facts; JSON and fixes are made as in a standalone run.
type vetRun struct {
	*mode
	unit       unitchecker.Config
	baseline   *string
	baselineID string
	tests      bool
}

func defineVet(flags *flag.FlagSet) func([]string) error {
	v := &vetRun{mode: modeFlags(flags), baseline: baselineFlag(flags)}
	levelFlags(flags)
	flags.StringVar(&v.baselineID, "baseline-id", "", "text that changes whenever the baseline does, so that results can be cached")
	flags.BoolVar(&v.tests, "test", true, "report findings in test files too")
	identify := flags.String("V", "", "print what identifies this executable")
	describe := flags.Bool("flags", false, "print the flags as JSON")
	return func(args []string) error {
		switch {
		case *identify != "":
			return printBuildID()
		case *describe:
			return printFlags(flags)
		}
		return v.run(args[len(args)-1])
	}
}

// printBuildID gives the go command the tool's part of its cache keys.
func printBuildID() error {
	program, err := cache.Program()
	if err != nil {
		return err
	}
	_, err = fmt.Printf("overfix version devel buildID=%x\n", program)
	return err
}

// printFlags tells the go command which flags to pass on. It adds -fix itself.
func printFlags(flags *flag.FlagSet) error {
	type description struct {
		Name  string
		Bool  bool
		Usage string
	}
	var all []description
	flags.VisitAll(func(f *flag.Flag) {
		if f.Name != "fix" {
			all = append(all, description{f.Name, isBoolFlag(f), f.Usage})
		}
	})
	return json.NewEncoder(os.Stdout).Encode(all)
}

// run returns only if it fails.
func (v *vetRun) run(configFile string) error {
	text, err := os.ReadFile(configFile)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, &v.unit); err != nil {
		return fmt.Errorf("%s: %v", configFile, err)
	}
	analyzers := load.WithFacts(analyzer.Analyzer)
	if !v.unit.VetxOnly {
		if err := v.setBaseline(); err != nil {
			return err
		}
		reporting := *analyzer.Analyzer
		reporting.Run = v.report
		analyzers = []*analysis.Analyzer{&reporting}
	}
	if err := v.restoreModule(); err != nil {
		return err
	}
	if findHiddenFacts(&v.unit) || !v.isCacheable() {
		if configFile, err = bypassCache(configFile, v.unit); err != nil {
			return err
		}
	}
	log.SetFlags(0)
	log.SetPrefix("overfix: ")
	paceCollector(128 << 20) // small, for the go command runs one of us on each core
	unitchecker.Run(configFile, analyzers)
	return nil
}

// restoreModule puts files that were named on the command line back in their module.
func (v *vetRun) restoreModule() error {
	if !load.IsFileList(v.unit.ImportPath) {
		return nil
	}
	module, err := load.ModuleOf(workingDir())
	if module != nil {
		v.unit.GoVersion = "go" + module.GoVersion
		v.unit.Module = &analysis.Module{Path: module.Path, Version: module.Version, GoVersion: v.unit.GoVersion}
	}
	return err
}

// isCacheable reports whether the go command's cache key covers all that the results depend on.
func (v *vetRun) isCacheable() bool {
	switch {
	case load.IsFileList(v.unit.ImportPath):
		return false // go.mod
	case v.fix || v.diff:
		// A fix must suit the files for other targets too. The user's own packages stay out
		// even as dependencies, or Go 1.26 would serve an empty diff once they are named.
		// Go 1.26 leaves Module unset.
		return v.unit.VetxOnly && (v.unit.ModulePath == "" || v.unit.ModuleVersion != "")
	default:
		return v.unit.VetxOnly || *v.baseline == "" || v.baselineID != ""
	}
}

// setBaseline looks for a relative name in the package's directory and above it,
// because the go command does not say where it was started.
func (v *vetRun) setBaseline() error {
	name := *v.baseline
	if name != "" && !filepath.IsAbs(name) {
		dir, ok := findUp(workingDir(), name)
		if !ok {
			return fmt.Errorf("baseline %s is not in %s or above it", name, workingDir())
		}
		name = filepath.Join(dir, name)
	}
	return useBaseline(name)
}

// report runs the analyzer, and leaves only plain text for unitchecker to print.
func (v *vetRun) report(pass *analysis.Pass) (any, error) {
	quiet := *pass
	quiet.Report = func(analysis.Diagnostic) {}
	untyped, err := analyzer.Analyzer.Run(&quiet)
	if err != nil {
		return nil, err
	}
	result := untyped.(*analyzer.Result)
	if !v.tests {
		result.Findings = slices.DeleteFunc(result.Findings, func(f analyzer.Finding) bool {
			return strings.HasSuffix(pass.Fset.PositionFor(f.Pos, false).Filename, "_test.go")
		})
	}
	p := record.New(v.unit.ID, pass, result)
	if (v.fix || v.diff) && len(p.Findings) > 0 {
		explainOffLimits([]record.Package{p})
	}
	switch {
	case v.diff:
		err = printDiffs(p.Findings, workspaceRoot())
	case v.fix && v.unit.FixArchive != "":
		err = writeTo(v.unit.FixArchive, func(w io.Writer) error { return archiveFixes(w, p.Findings) })
	case v.fix:
		_, _, err = fixInPlace(p.Findings)
	case v.json:
		err = output.JSON(os.Stdout, []record.Package{p}, nil)
	default:
		for _, f := range result.Findings {
			pass.Report(f.Diagnostic)
		}
	}
	return result, err
}

// archiveFixes zips the fixed files for the go command, which writes them when all packages are done.
func archiveFixes(w io.Writer, findings []record.Finding) error {
	archive := zip.NewWriter(w)
	err := eachChange(findings, func(c rewrite.Change) error {
		file, err := archive.Create(c.File.Name)
		if err == nil {
			_, err = file.Write(c.Text)
		}
		return err
	})
	return errors.Join(err, archive.Close())
}
