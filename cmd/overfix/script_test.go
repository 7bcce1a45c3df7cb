package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"github.com/rogpeppe/go-internal/gotooltest"
	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this binary on PATH as overfix and as cacheprog.
func TestMain(m *testing.M) {
	testscript.Main(withOwnCache{m}, map[string]func(){"overfix": main, "cacheprog": cacheProg})
}

// withOwnCache gives the tests one cache to share, which is not the user's.
type withOwnCache struct{ *testing.M }

func (m withOwnCache) Run() int {
	dir, err := os.MkdirTemp("", "overfix-cache")
	if err == nil {
		defer os.RemoveAll(dir)
		err = os.Setenv(cache.Variable, dir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return m.M.Run()
}

// TestScripts runs testdata/*.txtar. In a script $OVERFIX is the binary, and
// $WINDOW the bundled example. Most fixtures import nothing, to spare
// the analysis of the standard library.
func TestScripts(t *testing.T) {
	params := testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("OVERFIX", binary(t))
			env.Setenv("WINDOW", repositoryPath(t, examplePath))
			env.Setenv(cache.Variable, os.Getenv(cache.Variable))
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			env.Setenv("GOTRACEBACK", "")
			env.Setenv("CGO_ENABLED", goEnv(t, "CGO_ENABLED"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "mode": hasMode},
		Condition: func(name string) (bool, error) {
			if name != "cgo" {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			return goEnv(t, "CGO_ENABLED") == "1", nil
		},
	}
	if err := gotooltest.Setup(&params); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, params)
}

// exits is the script command "exits CODE PROGRAM ARG...". No run may end in a stack trace.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("exit code %d, want %s and no stack trace", code, args[0])
	}
}

// hasMode is the script command "mode FILE MODE", with MODE as ls prints it but L for a link.
func hasMode(ts *testscript.TestScript, _ bool, args []string) {
	info, err := os.Lstat(ts.MkAbs(args[0]))
	ts.Check(err)
	if !strings.HasPrefix(info.Mode().String(), args[1]) {
		ts.Fatalf("%s has mode %s, want %s", args[0], info.Mode(), args[1])
	}
}
