package edit

import (
	"go/types"
	"testing"
)

func TestNoImportClosesACycle(t *testing.T) {
	for _, c := range []struct {
		importer, imports, wanted string
		ok                        bool
	}{
		{"example.com/m", "unsafe", "math", true},
		{"math/bits", "unsafe", "math", false},
		{"internal/strconv", "math/bits", "errors", false},
		{"internal/strconv", "math/bits", "math/bits", true},
		{"archive/tar", "io", "math", true},
	} {
		pkg := types.NewPackage(c.importer, "p")
		pkg.SetImports([]*types.Package{types.NewPackage(c.imports, "q")})
		if got := mayImport(pkg, c.wanted); got != c.ok {
			t.Errorf("may %s, which imports %s, import %s? got %t", c.importer, c.imports, c.wanted, got)
		}
	}
}
