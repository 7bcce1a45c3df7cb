package check

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/observe"
)

// Program checks the packages that match patterns by running the main package
// in dir, which is the root of the named module. It also returns the output.
func (c Checker) Program(dir, module string, patterns ...string) (Report, []byte, error) {
	pkgs, err := c.analyse(dir, false, patterns...)
	if err != nil {
		return Report{}, nil, err
	}
	program := observe.New(module, dir)
	for _, pkg := range pkgs {
		if err := program.Add(pkg.Package, pkg.operations); err != nil {
			return Report{}, nil, err
		}
	}
	scratch, err := os.MkdirTemp("", "overfix-overlay-")
	if err != nil {
		return Report{}, nil, err
	}
	defer os.RemoveAll(scratch)
	overlay, err := program.Write(scratch, filepath.Join(dir, "overfix_record.go"), "main")
	if err != nil {
		return Report{}, nil, err
	}
	// gc drops some checks only when it optimises, and others only when it does not.
	output, err := c.goCommand(dir, "run", "-gcflags="+module+"/.../lib=-N", overlay.Flag, ".").CombinedOutput()
	if err != nil {
		return Report{}, nil, fmt.Errorf("running the program in %s: %w\n%s", dir, err, output)
	}
	report, err := compare(program, overlay)
	return report, output, err
}
