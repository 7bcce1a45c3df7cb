package check

import (
	"fmt"
	"os"
	"os/exec"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

// A Checker holds what both checks need.
type Checker struct {
	Arch string // the GOARCH to analyse for and run as

	// Tamper, if set, may change each operation's claims before they are checked.
	Tamper func(*analyzer.Operation)
}

// An analysed package has its verdicts.
type analysed struct {
	*packages.Package
	operations []analyzer.Operation
}

func (c Checker) env() []string { return append(os.Environ(), "GOARCH="+c.Arch) }

func (c Checker) goCommand(dir string, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = dir, c.env()
	return cmd
}

// analyse loads packages and runs the analyzer on them.
func (c Checker) analyse(dir string, tests bool, patterns ...string) ([]analysed, error) {
	mode := packages.LoadAllSyntax | packages.NeedModule | packages.NeedForTest
	roots, err := packages.Load(&packages.Config{Mode: mode, Dir: dir, Env: c.env(), Tests: tests}, patterns...)
	if err != nil {
		return nil, err
	}
	for pkg := range packages.Postorder(roots) {
		if len(pkg.Errors) > 0 {
			return nil, pkg.Errors[0]
		}
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, roots, nil)
	if err != nil {
		return nil, err
	}
	var all []analysed
	for _, action := range graph.Roots {
		if action.Err != nil {
			return nil, fmt.Errorf("%s: %w", action.Package.ID, action.Err)
		}
		ops := action.Result.(*analyzer.Result).Operations
		if c.Tamper != nil {
			for i := range ops {
				c.Tamper(&ops[i])
			}
		}
		all = append(all, analysed{action.Package, ops})
	}
	return all, nil
}
