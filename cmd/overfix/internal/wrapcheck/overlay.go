package wrapcheck

import (
	"path/filepath"
	"strings"

	"github.com/overfix/overfix/cmd/internal/instrument"
)

// A Target is a package that go test was asked to test, as go list describes it.
type Target struct {
	ImportPath, Name, Dir     string
	TestGoFiles, XTestGoFiles []string
}

// Tested returns the import path of the target that p belongs to.
func (p Package) Tested() string {
	if _, binary, ok := strings.Cut(p.ID, " ["); ok {
		return strings.TrimSuffix(binary, ".test]")
	}
	return p.ID
}

// AddTo puts t in the overlay, with the changes that its packages have.
// It returns the names of the files that t did not have before.
// If isNewest, the go command compiles t as the newest Go, whatever its module says.
func (t Target) AddTo(overlay instrument.Overlay, packages []Package, isNewest bool) (names []string) {
	add := func(base, packageName, body string) {
		name := filepath.Join(t.Dir, base)
		overlay[name] = added(packageName, body).Source(name)
		names = append(names, name)
	}
	replace := func(files map[string]instrument.File) {
		for base, file := range files {
			name := filepath.Join(t.Dir, base)
			file.Upgrade = file.Upgrade && !isNewest
			overlay[name] = file.Source(name)
		}
	}
	for _, p := range packages {
		replace(p.Checked)
		replace(p.Watched)
		if len(p.Checked) > 0 {
			add(checksFile, t.Name, checksBody())
		}
		if isInternal := strings.HasPrefix(p.ID, t.ImportPath+" "); isInternal && len(p.Watched) > 0 {
			add(watchFile, t.Name, watchBody)
		}
	}
	// Even a package without checks may import one that has them.
	if len(t.TestGoFiles) > 0 || len(t.XTestGoFiles) > 0 {
		add(reporterFile, t.Name+"_test", reporterBody())
	}
	return names
}
