package record

import (
	"path/filepath"
)

// ShortPath returns name relative to dir if that is shorter, as the go command does.
func ShortPath(dir, name string) string {
	if rel, err := filepath.Rel(dir, name); err == nil && len(rel) < len(name) {
		return rel
	}
	return name
}
