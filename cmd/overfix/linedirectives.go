package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var lineDirective = regexp.MustCompile(`(?m)(?:^//|/\*)line (.+?):\d+(?::\d+)?(?:\*/|\r?$)`)

// filesNaming returns the Go files under root whose //line directives give code the file name name.
// A finding prints that name, though the file may lie elsewhere or not exist.
func filesNaming(root, name string) (files []string) {
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && strings.HasPrefix(entry.Name(), ".") {
			return filepath.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".go" {
			return nil
		}
		text, _ := os.ReadFile(path)
		if bytes.Contains(text, []byte(filepath.Base(name)+":")) && slices.ContainsFunc(lineDirective.FindAllSubmatch(text, -1), func(m [][]byte) bool {
			return filepath.Clean(string(m[1])) == name || filepath.Join(filepath.Dir(path), string(m[1])) == name
		}) {
			files = append(files, path)
		}
		return nil
	})
	return files
}
