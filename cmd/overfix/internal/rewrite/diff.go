package rewrite

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
)

// Diff returns the change as a unified diff that patch -p0 and git apply -p0 take in dir.
func (c Change) Diff(dir string) []byte {
	name, err := filepath.Rel(dir, c.File.Name)
	if err != nil {
		name = c.File.Name
	}
	name = quoted(filepath.ToSlash(name))
	// Only a tab ends a name, so that it may hold spaces.
	unified := diff.Diff(name+"\t(old)", c.File.Text, name+"\t(new)", c.Text)
	_, unified, _ = bytes.Cut(unified, []byte("\n")) // the line "diff old new"
	return unified
}

// quoted returns a file name as a C string if it would otherwise be misread.
func quoted(name string) string {
	var escaped strings.Builder
	for _, b := range []byte(name) {
		switch {
		case b == '"' || b == '\\':
			escaped.Write([]byte{'\\', b})
		case b < ' ' || b == 0x7f:
			fmt.Fprintf(&escaped, `\%03o`, b)
		default:
			escaped.WriteByte(b)
		}
	}
	if escaped.String() == strings.TrimSpace(name) {
		return name
	}
	return `"` + escaped.String() + `"`
}
