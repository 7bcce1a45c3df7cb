package main

import (
	"encoding/json"
	"os"
	"path/filepath"

	"golang.org/x/tools/go/analysis/unitchecker"
)

// bypassCache keeps the go command from caching results that depend on a
// baseline. It returns the configuration file to use in place of the given one.
//
// The go command's cache key covers a tool's flags but not the files that they
// name, and a tool has no way to add to it. What a tool controls is its facts
// file: a package is cached only if that can be copied. So the file goes inside
// a directory of its name, where runs on importers know to look.
//
// Dependencies have no findings and stay cached, unless they import a package
// that is not: the go command could not see its facts change.
func bypassCache(configFile string, unit unitchecker.Config) (string, error) {
	const inner = "facts"
	uncached := !unit.VetxOnly
	for path, facts := range unit.PackageVetx {
		if info, err := os.Stat(facts); err == nil && info.IsDir() {
			unit.PackageVetx[path] = filepath.Join(facts, inner)
			uncached = true
		}
	}
	if !uncached || unit.VetxOutput == "" {
		return configFile, nil
	}
	if err := os.Mkdir(unit.VetxOutput, 0o777); err != nil {
		return "", err
	}
	configFile = filepath.Join(unit.VetxOutput, filepath.Base(configFile))
	unit.VetxOutput = filepath.Join(unit.VetxOutput, inner)
	text, err := json.Marshal(unit)
	if err != nil {
		return "", err
	}
	return configFile, os.WriteFile(configFile, text, 0o666)
}
