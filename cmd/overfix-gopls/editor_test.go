package main

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"golang.org/x/tools/gopls/internal/test/integration"
	"golang.org/x/tools/gopls/internal/test/integration/fake"
	"golang.org/x/tools/gopls/internal/util/fakenet"
	"golang.org/x/tools/internal/jsonrpc2"
)

// scratch holds the programs under test and the cache that they share.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "overfix-gopls"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	os.Setenv("GOPLSCACHE", scratch)
	os.Setenv("XDG_RUNTIME_DIR", scratch) // for the sockets of daemons
	for _, name := range []string{"OVERFIX_LEVEL", "OVERFIX_SKIP", "OVERFIX_BASELINE"} {
		os.Unsetenv(name)
	}
	m.Run()
}

// These build a program on first use and return its path.
var (
	overfixGopls = builder("overfix-gopls", ".")
	stockGopls   = builder("gopls", "golang.org/x/tools/gopls")
)

func builder(name, pkg string) func(testing.TB) string {
	path := func() string { return filepath.Join(scratch, name+".exe") }
	build := sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", "build", "-o", path(), pkg).CombinedOutput()
	})
	return func(tb testing.TB) string {
		if out, err := build(); err != nil {
			tb.Fatalf("building %s: %v\n%s", name, err, out)
		}
		return path()
	}
}

// newWorkspace writes a module with the files of a txtar archive.
func newWorkspace(tb testing.TB, archive string) *fake.Sandbox {
	files := fake.UnpackTxt(archive)
	files["go.mod"] = []byte("module example.com/m\n\ngo 1.26\n")
	workspace, err := fake.NewSandbox(&fake.SandboxConfig{RootDir: tb.TempDir(), Files: files})
	if err != nil {
		tb.Fatal(err)
	}
	return workspace
}

// startEditor runs server, and connects to it the LSP client of gopls's own tests.
func startEditor(tb testing.TB, server *exec.Cmd, workspace *fake.Sandbox, config fake.EditorConfig) *integration.Env {
	// The limit only turns a hang into a report of what was awaited.
	ctx, cancel := context.WithTimeout(context.Background(), 8*time.Minute)
	tb.Cleanup(cancel)
	env := integration.ConnectGoplsEnv(tb, ctx, workspace, config, process{tb, server})
	tb.Cleanup(func() {
		// A server that obeys "exit" at once may hang up before the client has returned from sending it.
		if err := env.Editor.Close(ctx); err != nil && !errors.Is(err, io.EOF) {
			tb.Errorf("closing the editor: %v", err)
			server.Process.Kill()
		}
		server.Wait()
	})
	env.Await(integration.InitialWorkspaceLoad)
	return env
}

// A process is a language server on standard input and output.
type process struct {
	tb  testing.TB
	cmd *exec.Cmd
}

func (p process) Connect(context.Context) jsonrpc2.Conn {
	stdin, err := p.cmd.StdinPipe()
	if err != nil {
		p.tb.Fatal(err)
	}
	stdout, err := p.cmd.StdoutPipe()
	if err != nil {
		p.tb.Fatal(err)
	}
	p.cmd.Stderr = os.Stderr
	if err := p.cmd.Start(); err != nil {
		p.tb.Fatal(err)
	}
	return jsonrpc2.NewConn(jsonrpc2.NewHeaderStream(fakenet.NewConn("stdio", stdout, stdin)))
}
