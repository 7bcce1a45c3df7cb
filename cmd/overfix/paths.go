package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"

	"github.com/overfix/overfix/cmd/overfix/internal/atomicfile"
)

// workingDir returns "" if there is none; file names then stay absolute.
func workingDir() string {
	dir, _ := os.Getwd()
	return dir
}

// findUp returns the nearest of dir and its parents in which name exists.
func findUp(dir, name string) (string, bool) {
	for {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
			return dir, true
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", false
		}
		dir = parent
	}
}

// projectRoot returns the top of the repository, workspace or module around the working directory.
func projectRoot() string {
	for _, marker := range []string{".git", "go.work", "go.mod"} {
		if root, ok := findUp(workingDir(), marker); ok {
			return root
		}
	}
	return workingDir()
}

// workspaceRoot returns the top of the workspace or module around the working directory.
// The go command does not tell a tool where it was started, and that is the likeliest place.
func workspaceRoot() string {
	switch work := os.Getenv("GOWORK"); work {
	case "off":
	case "", "auto":
		if root, ok := findUp(workingDir(), "go.work"); ok {
			return root
		}
	default:
		return filepath.Dir(work)
	}
	if root, ok := findUp(workingDir(), "go.mod"); ok {
		return root
	}
	return workingDir()
}

// writeTo gives write the named file, or standard output if there is no name.
// A file is replaced whole or not at all.
func writeTo(name string, write func(io.Writer) error) error {
	if name == "" || name == "-" {
		out := bufio.NewWriter(os.Stdout)
		if err := write(out); err != nil {
			return err
		}
		return out.Flush()
	}
	var text bytes.Buffer
	if err := write(&text); err != nil {
		return err
	}
	return atomicfile.Write(name, text.Bytes())
}
