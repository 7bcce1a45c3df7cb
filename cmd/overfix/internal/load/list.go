package load

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// list returns the packages to report on, sorted by ID, with their import graph.
func list(config Config, patterns []string) ([]*packages.Package, error) {
	query := &packages.Config{
		Mode: packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles | packages.NeedImports |
			packages.NeedDeps | packages.NeedModule | packages.NeedTypesSizes | packages.NeedForTest,
		Dir:   config.Dir,
		Tests: config.Tests,
	}
	if config.Tags != "" {
		query.BuildFlags = []string{"-tags=" + config.Tags}
	}
	query.BuildFlags = append(query.BuildFlags, config.BuildFlags...)
	roots, err := packages.Load(query, patterns...)
	if err != nil {
		return nil, listError(err)
	}
	if len(roots) == 0 {
		return nil, noPackages(query, patterns)
	}
	if err := restoreModules(roots); err != nil {
		return nil, err
	}
	roots = eachFileOnce(roots)
	slices.SortFunc(roots, func(p, q *packages.Package) int { return cmp.Compare(p.ID, q.ID) })
	return roots, nil
}

// listError returns the go command's complaint without go/packages' wrapping.
func listError(err error) error {
	if _, missing := exec.LookPath("go"); missing != nil && os.Getenv("GOPACKAGESDRIVER") == "" {
		return errors.New("the go command is needed to find packages, and it is not on PATH")
	}
	if _, stderr, ok := strings.Cut(err.Error(), "stderr: "); ok {
		return errors.New(strings.TrimSpace(stderr))
	}
	return err
}

// noPackages says why nothing was listed. When go list fails before it names
// a package, as on a damaged go.mod, go/packages may return no error;
// it does to a query that asks for names alone.
func noPackages(query *packages.Config, patterns []string) error {
	query.Mode = packages.NeedName
	if _, err := packages.Load(query, patterns...); err != nil {
		return listError(err)
	}
	return fmt.Errorf("%s matched no packages", strings.Join(patterns, " "))
}

// eachFileOnce drops the generated main packages of tests, and each package that
// has a test variant: tests add callers and writes, so only the variant's
// verdicts and fixes hold for both.
func eachFileOnce(roots []*packages.Package) []*packages.Package {
	dropped := map[string]bool{}
	for _, p := range roots {
		if p.ForTest != "" {
			dropped[p.ForTest+".test"] = true
		}
		if p.ForTest != "" && p.ForTest == p.PkgPath {
			dropped[p.PkgPath] = true
		}
	}
	return slices.DeleteFunc(roots, func(p *packages.Package) bool { return dropped[p.ID] })
}
