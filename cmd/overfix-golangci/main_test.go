package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"overfix-golangci": main})
}

func TestScripts(t *testing.T) {
	bin := t.TempDir()
	if out, err := exec.Command("go", "-C", "../overfix", "build", "-o", bin).CombinedOutput(); err != nil {
		t.Fatalf("building overfix: %v\n%s", err, out)
	}
	buildCache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("GOCACHE", strings.TrimSpace(string(buildCache)))
			env.Setenv("GOPATH", filepath.Join(env.WorkDir, ".gopath"))
			env.Setenv("OVERFIX_CACHE", filepath.Join(bin, "cache"))
			env.Setenv("GOLANGCI_LINT_CACHE", filepath.Join(env.WorkDir, ".cache"))
			return os.WriteFile(filepath.Join(env.WorkDir, "go.mod"), []byte("module example.com/m\n\ngo 1.26\n"), 0o666)
		},
	})
}
