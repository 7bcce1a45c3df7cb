package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const examplePath = "testdata/example/window.go"

func binary(t *testing.T) string {
	path, err := exec.LookPath("overfix")
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func repositoryPath(t *testing.T, name string) string {
	path, err := filepath.Abs(filepath.Join("..", "..", name))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func goEnv(t *testing.T, name string) string {
	return strings.TrimSpace(execute(t, ".", "go", "env", name))
}

// execute returns all that a command prints, whatever its exit code.
func execute(t *testing.T, dir string, argv ...string) string {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(out)
}

func readFile(t *testing.T, name string) string {
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// newModule returns a module that has one file, in a directory with a space in its name.
func newModule(t *testing.T, source string) (dir, file string) {
	dir = filepath.Join(t.TempDir(), "a module")
	file = filepath.Join(dir, "my window.go")
	err := errors.Join(
		os.Mkdir(dir, 0o777),
		os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module example.com/m\n\ngo 1.24\n"), 0o666),
		os.WriteFile(file, []byte(source), 0o666),
	)
	if err != nil {
		t.Fatal(err)
	}
	return dir, file
}
