package check

import (
	"fmt"
	"go/types"
	"os"
	"path/filepath"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/generate"
)

// Random checks count random programs, with seeds from first up.
// It writes them to dir as one module, and leaves them there.
func (c Checker) Random(dir string, first uint64, count int) (Report, error) {
	sizes := types.SizesFor("gc", c.Arch)
	if sizes == nil {
		return Report{}, fmt.Errorf("unknown architecture %q", c.Arch)
	}
	files, err := generate.Module(first, count, sizes)
	if err != nil {
		return Report{}, err
	}
	if err := os.CopyFS(dir, files); err != nil {
		return Report{}, err
	}
	// The go command matches an overlay against paths without links.
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return Report{}, err
	}
	report, _, err := c.Program(dir, generate.ModulePath, generate.Programs)
	return report, err
}
