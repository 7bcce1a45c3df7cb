package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	modzip "golang.org/x/mod/zip"
)

// TestGoTool pins overfix in another module with go get -tool, from a module zip as a proxy would serve it.
func TestGoTool(t *testing.T) {
	if testing.Short() {
		t.Skip("builds overfix again")
	}
	t.Parallel()
	version := module.Version{Path: "github.com/overfix/overfix", Version: "v0.0.1"}
	proxy := t.TempDir()
	served := filepath.Join(proxy, filepath.FromSlash(version.Path), "@v")
	if err := os.MkdirAll(served, 0o777); err != nil {
		t.Fatal(err)
	}
	var archive strings.Builder
	if err := modzip.CreateFromDir(&archive, version, repositoryPath(t, ".")); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"list": version.Version, "v0.0.1.zip": archive.String(), "v0.0.1.info": `{"Version":"v0.0.1"}`, "v0.0.1.mod": readFile(t, repositoryPath(t, "go.mod")),
	} {
		if err := os.WriteFile(filepath.Join(served, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}

	// The dependencies come from the real module cache, which must not keep this version.
	asURL := func(dir string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") }
	env := append(os.Environ(), "GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw", "GOSUMDB=off", "GOTOOLCHAIN=local",
		"GOPROXY="+asURL(proxy)+","+asURL(filepath.Join(goEnv(t, "GOMODCACHE"), "cache", "download"))+","+goEnv(t, "GOPROXY"))
	dir, _ := newModule(t, readFile(t, repositoryPath(t, examplePath)))
	run := func(code int, args ...string) string {
		cmd := exec.Command("go", args...)
		cmd.Dir, cmd.Env = dir, env
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != code {
			t.Fatalf("%s: %v, want exit code %d\n%s", cmd, err, code, out)
		}
		return string(out)
	}
	run(0, "get", "-tool", version.Path+"/cmd/overfix@"+version.Version)
	if out := run(exitFindings, "tool", "overfix", "./..."); !strings.Contains(out, "write start <= len(arr)-count") {
		t.Errorf("go tool overfix printed %q", out)
	}
	vettool := "-vettool=" + strings.TrimSpace(run(0, "tool", "-n", "overfix"))
	if out := run(1, "vet", vettool, "./..."); !strings.Contains(out, "write start <= len(arr)-count") {
		t.Errorf("go vet %s printed %q", vettool, out)
	}
	if out := run(0, "tool", "overfix", "--version"); !strings.HasPrefix(out, "overfix "+version.Version+" ") {
		t.Errorf("go tool overfix --version printed %q", out)
	}
}
