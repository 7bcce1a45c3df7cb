package golangci

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/golangci/plugin-module-register/register"
)

// flagValues returns the settings as a command line would spell them.
// The settings are the analyzer's flags, so the two cannot drift apart.
func flagValues(settings any) (map[string]string, error) {
	decoded, err := register.DecodeSettings[map[string]any](settings)
	if err != nil {
		return nil, fmt.Errorf("settings must be a mapping, such as {level: risky}, not %v", settings)
	}
	values := make(map[string]string)
	for _, name := range slices.Sorted(maps.Keys(decoded)) {
		switch value := decoded[name].(type) {
		case nil: // a key with no value keeps the default
		case string, bool, float64:
			values[name] = fmt.Sprint(value)
		default:
			list, ok := value.([]any)
			if !ok || name != "skip" {
				return nil, fmt.Errorf("setting %s takes a single value, not %v", name, value)
			}
			values[name] = commaSeparated(list)
		}
	}
	return values, nil
}

func commaSeparated(list []any) string {
	words := make([]string, len(list))
	for i, word := range list {
		words[i] = fmt.Sprint(word)
	}
	return strings.Join(words, ",")
}

func setFlags(flags *flag.FlagSet, values map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		f := flags.Lookup(name)
		if f == nil {
			var known []string
			flags.VisitAll(func(f *flag.Flag) { known = append(known, f.Name) })
			return fmt.Errorf("unknown setting %q: the settings are %s", name, strings.Join(known, ", "))
		}
		if err := f.Value.Set(values[name]); err != nil {
			if b, ok := f.Value.(interface{ IsBoolFlag() bool }); ok && b.IsBoolFlag() {
				err = errors.New("want true or false") // package flag says only "parse error"
			}
			return fmt.Errorf("invalid value %q for setting %s: %w", values[name], name, err)
		}
	}
	return nil
}

// findBaseline returns the absolute path and the content of the named file.
// A plugin is not told where the configuration lies, so a relative name is
// sought as golangci-lint seeks that: in the working directory, then upward.
func findBaseline(name string) (path string, content []byte, err error) {
	if filepath.IsAbs(name) {
		content, err = os.ReadFile(name)
		return name, content, err
	}
	start, err := os.Getwd()
	if err != nil {
		return "", nil, err
	}
	for dir := start; ; dir = filepath.Dir(dir) {
		path = filepath.Join(dir, name)
		content, err = os.ReadFile(path)
		if !errors.Is(err, fs.ErrNotExist) {
			return path, content, err
		}
		if dir == filepath.Dir(dir) {
			return "", nil, fmt.Errorf("baseline %s is not in %s or above it; `overfix baseline -o %[1]s ./...` writes one", name, start)
		}
	}
}
