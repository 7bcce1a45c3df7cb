package instrument

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// An Overlay holds the text that the go command is to see, by absolute file name.
type Overlay map[string]string

// Write puts o in the scratch directory, and returns the go command's flag for it.
func (o Overlay) Write(scratch string) (flag string, err error) {
	replace := map[string]string{}
	for name, text := range o {
		replace[name] = filepath.Join(scratch, fmt.Sprintf("%d_%s", len(replace), filepath.Base(name)))
		if err := os.WriteFile(replace[name], []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	text, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	index := filepath.Join(scratch, "overlay.json")
	return "-overlay=" + index, os.WriteFile(index, text, 0o600)
}
