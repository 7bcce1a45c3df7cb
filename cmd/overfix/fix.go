package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/overfix/overfix/cmd/overfix/internal/atomicfile"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/rewrite"
	"github.com/overfix/overfix/cmd/overfix/internal/terminal"
)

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
		_, err := os.Stdout.Write(c.Diff(record.ShortPath(dir, c.File.Name)))
		return err
	})
}

func fixInPlace(findings []record.Finding) error {
	fixes, files := 0, 0
	err := eachChange(findings, func(c rewrite.Change) error {
		if err := save(c); err != nil {
			return err
		}
		fixes += c.Applied
		files++
		return nil
	})
	if terminal.Is(os.Stderr) {
		fmt.Fprintf(os.Stderr, "applied %s in %s; %s left\n",
			count(fixes, "fix", "fixes"), count(files, "file", "files"), count(len(findings)-fixes, "finding", "findings"))
	}
	return err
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
