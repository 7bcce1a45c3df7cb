package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/overfix/overfix/cmd/overfix/internal/atomicfile"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/rewrite"
)

// fixPackages is a standalone -fix, after an analysis that ended in failure or nil.
// Whatever goes wrong, its last line says what was done.
func fixPackages(pkgs []record.Package, failure error) error {
	findings := findingsOf(pkgs)
	explainOffLimits(pkgs)
	fixes, files, err := fixInPlace(findings)
	if err = errors.Join(failure, err); err != nil {
		printError(err)
		err = errPrinted
	}
	fmt.Fprintf(os.Stderr, "overfix: applied %s in %s; %s review (-fixes=all applies those)\n",
		count(fixes, "fix", "fixes"), count(files, "file", "files"), count(awaitingReview(findings), "awaits", "await"))
	return err
}

// diffPackages is a standalone -diff. It says what the diff leaves out.
func diffPackages(pkgs []record.Package) error {
	findings := findingsOf(pkgs)
	explainOffLimits(pkgs)
	err := printDiffs(findings, workingDir())
	if n := awaitingReview(findings); n > 0 {
		fmt.Fprintf(os.Stderr, "overfix: %s review (-fixes=all shows those)\n", count(n, "fix awaits", "fixes await"))
	}
	return err
}

// awaitingReview counts the findings that have fixes, none of which -fixes selects.
func awaitingReview(findings []record.Finding) (n int) {
	for _, f := range findings {
		if _, ok := f.SelectedFix(); !ok && len(f.Fixes) > 0 {
			n++
		}
	}
	return n
}

// explainOffLimits says why code that the user asked to have fixed is left alone:
// each file with a finding, and each package if none may be edited.
func explainOffLimits(pkgs []record.Package) {
	nothingToEdit := !slices.ContainsFunc(pkgs, func(p record.Package) bool { return p.OffLimits == "" })
	said := map[string]bool{}
	say := func(what, why string) {
		if !said[what] {
			said[what] = true
			fmt.Fprintf(os.Stderr, "overfix: %s is not edited: %s\n", what, why)
		}
	}
	for _, p := range pkgs {
		if p.OffLimits != "" && (nothingToEdit || len(p.Findings) > 0) {
			say(p.Path, p.OffLimits)
			continue
		}
		for _, f := range p.Findings {
			if f.File != nil && f.File.OffLimits != "" {
				say(record.ShortPath(workingDir(), f.File.Name), f.File.OffLimits)
			}
		}
	}
}

// eachChange calls use for every file with fixes, also after one has failed.
func eachChange(findings []record.Finding, use func(rewrite.Change) error) error {
	changes, errs := rewrite.Changes(findings)
	for _, c := range changes {
		errs = append(errs, use(c))
		if c.Skipped > 0 {
			errs = append(errs, fmt.Errorf("%s: skipped %s: run -fix again", c.File.Name, count(c.Skipped, "overlapping fix", "overlapping fixes")))
		}
	}
	return errors.Join(errs...)
}

// printDiffs names files relative to dir.
func printDiffs(findings []record.Finding, dir string) error {
	return eachChange(findings, func(c rewrite.Change) error {
		_, err := os.Stdout.Write(c.Diff(dir))
		return err
	})
}

func fixInPlace(findings []record.Finding) (fixes, files int, err error) {
	err = eachChange(findings, func(c rewrite.Change) error {
		if err := save(c); err != nil {
			return err
		}
		fixes += c.Applied
		files++
		return nil
	})
	return fixes, files, err
}

// save writes a change, unless that would undo an edit made since the analysis.
func save(c rewrite.Change) error {
	name := record.ShortPath(workingDir(), c.File.Name)
	switch now, err := os.ReadFile(c.File.Name); {
	case err != nil:
		return err
	case bytes.Equal(now, c.Text):
		return nil // another package holds the same file through a link
	case !bytes.Equal(now, c.File.Text):
		return fmt.Errorf("%s changed during the analysis, so its fixes were not applied", name)
	}
	return atomicfile.Write(c.File.Name, c.Text)
}
