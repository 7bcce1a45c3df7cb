package main

import (
	"encoding/json"
	"os"
	"path/filepath"

	"golang.org/x/tools/go/analysis/unitchecker"
)

// The go command's cache key covers a tool's flags and the files of this build,
// and a tool has no way to add to it. What a tool controls is its facts file:
// a package is cached only if that can be copied. So to stay out of the cache
// the file goes inside a directory of its name, where runs on importers know to look.

// hiddenFacts is the name of the facts file in that directory.
const hiddenFacts = "facts"

// findHiddenFacts points unit at the facts of the imports that are kept out of the
// cache, and reports whether there are any. If so, the importer must stay out too:
// the go command could not see those facts change.
func findHiddenFacts(unit *unitchecker.Config) (found bool) {
	for path, facts := range unit.PackageVetx {
		if info, err := os.Stat(facts); err == nil && info.IsDir() {
			unit.PackageVetx[path] = filepath.Join(facts, hiddenFacts)
			found = true
		}
	}
	return found
}

// bypassCache keeps the go command from caching the results of unit.
// It returns the configuration file to use in place of the given one.
func bypassCache(configFile string, unit unitchecker.Config) (string, error) {
	if unit.VetxOutput == "" {
		return configFile, nil
	}
	if err := os.Mkdir(unit.VetxOutput, 0o777); err != nil {
		return "", err
	}
	configFile = filepath.Join(unit.VetxOutput, filepath.Base(configFile))
	unit.VetxOutput = filepath.Join(unit.VetxOutput, hiddenFacts)
	text, err := json.Marshal(unit)
	if err != nil {
		return "", err
	}
	return configFile, os.WriteFile(configFile, text, 0o666)
}
