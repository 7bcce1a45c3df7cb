// Package observe puts a probe in place of each operation of a program,
// and collects what the probes see when it runs.
package observe

import (
	"fmt"
	"go/token"
	"os"
	"slices"
	"strconv"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/internal/instrument"
	"golang.org/x/tools/go/packages"
)

// probeName is what instrumented files call the probe package.
const probeName = "overfixprobe"

// A Site is an operation under observation.
type Site struct {
	instrument.Site
	Position token.Position // of the operator
}

// A Program is a set of instrumented packages that are linked together.
type Program struct {
	Sites     []Site
	Unwatched int // operations that could not be instrumented

	probePath, probeDir string
	files               instrument.Overlay
}

// New returns an empty program. Its probes will be a new package below the
// existing one with the given import path and directory.
func New(importPath, dir string) *Program {
	return &Program{
		probePath: importPath + "/" + probeName,
		probeDir:  dir + string(os.PathSeparator) + probeName,
		files:     instrument.Overlay{},
	}
}

// Add instruments the operations of pkg.
func (p *Program) Add(pkg *packages.Package, ops []analyzer.Operation) error {
	probes := instrument.Runtime{
		Prefix: probeName + ".",
		Import: fmt.Sprintf("import %s %q", probeName, p.probePath),
		Identify: func(site instrument.Site) string {
			id := strconv.Itoa(len(p.Sites))
			p.Sites = append(p.Sites, Site{site, pkg.Fset.PositionFor(site.OpPos, false)})
			return id
		},
		AwaitsPanics: true,
	}
	typed := instrument.Package{Fset: pkg.Fset, Types: pkg.Types, Info: pkg.TypesInfo}
	for _, file := range pkg.Syntax {
		name, ops := pkg.Fset.File(file.Pos()).Name(), instrument.In(file, ops)
		if !slices.Contains(pkg.GoFiles, name) { // cgo wrote it
			p.Unwatched += len(ops)
			continue
		}
		source, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		rewritten, left := probes.Rewrite(typed, file, source, ops)
		p.Unwatched += len(left)
		if len(left) < len(ops) {
			p.files[name] = rewritten.Source(name)
		}
	}
	return nil
}
