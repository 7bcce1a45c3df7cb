package main

import (
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// The other tools are installed by version, which keeps them out of go.mod.
const (
	overfixPackage     = "github.com/overfix/overfix/cmd/overfix"
	floorPackage       = "github.com/overfix/overfix/cmd/overfix-bench/internal/floor"
	staticcheckPackage = "honnef.co/go/tools/cmd/staticcheck@v0.8.2"
	gosecPackage       = "github.com/securego/gosec/v2/cmd/gosec@v2.30.0"
)

// A tool's prepare does all that is not to be timed, and returns what is.
type tool struct {
	name    string
	prepare func(workload) ([]job, error)
}

var tools = []tool{
	{"floor", func(w workload) ([]job, error) { return prepareChecker(w, "floor", floorPackage) }},
	{"overfix", func(w workload) ([]job, error) { return prepareChecker(w, "overfix", overfixPackage) }},
	{"staticcheck", prepareStaticcheck},
	{"gosec", prepareGosec},
	{"vet", prepareVet},
}

func toolNames() []string {
	var names []string
	for _, t := range tools {
		names = append(names, t.name)
	}
	return names
}

func selectTools(names []string) ([]tool, error) {
	var selected []tool
	for _, name := range names {
		i := slices.Index(toolNames(), name)
		if i < 0 {
			return nil, fmt.Errorf("unknown tool %q: the tools are %s", name, strings.Join(toolNames(), ", "))
		}
		selected = append(selected, tools[i])
	}
	return selected, nil
}

func prepareChecker(w workload, name, pkg string) ([]job, error) {
	program, err := w.install(name, pkg)
	if err != nil {
		return nil, err
	}
	_, err = w.compile()
	return []job{{name, w.command(program, "-test=false"), 3}}, err
}

func prepareStaticcheck(w workload) ([]job, error) {
	program, err := w.install("staticcheck", staticcheckPackage)
	if err != nil {
		return nil, err
	}
	cmd := w.command(program, "-tests=false")
	cmd.Env = append(cmd.Environ(), "STATICCHECK_CACHE="+filepath.Join(w.scratch, rand.Text()))
	_, err = w.compile()
	return []job{{"staticcheck", cmd, 1}}, err
}

func prepareGosec(w workload) ([]job, error) {
	program, err := w.install("gosec", gosecPackage)
	if err != nil {
		return nil, err
	}
	w.patterns, err = w.compile() // gosec takes directories
	return []job{{"gosec G115", w.command(program, "-include=G115", "-fmt=golint"), 1}}, err
}

func prepareVet(w workload) ([]job, error) {
	// go vet keys its cache on the tool's bytes, so a new build ID
	// makes it analyse everything while compiled packages stay cached.
	program, err := w.install("overfix", "-ldflags=-buildid="+rand.Text(), overfixPackage)
	if err != nil {
		return nil, err
	}
	_, err = w.compile("-test")
	return []job{
		{"go vet with tests, cold", w.command("go", "vet", "-vettool="+program), 1},
		{"go vet with tests, warm", w.command("go", "vet", "-vettool="+program), 1},
	}, err
}

// A workload is the packages that every tool analyses.
type workload struct {
	dir      string
	patterns []string
	scratch  string // for programs and their caches
}

func (w workload) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, slices.Concat(args, w.patterns)...)
	cmd.Dir = w.dir
	return cmd
}

// compile fills the build cache and returns the directories of the packages.
// It fails if they do not compile, so later errors cannot pass for findings.
func (w workload) compile(flags ...string) ([]string, error) {
	args := append([]string{"list", "-export", "-deps", "-f={{if not .DepOnly}}{{.Dir}}{{end}}"}, flags...)
	out, err := output(w.command("go", args...))
	if err != nil {
		return nil, err
	}
	dirs := strings.FieldsFunc(out, func(r rune) bool { return r == '\n' })
	if len(dirs) == 0 {
		return nil, fmt.Errorf("no packages match %s", strings.Join(w.patterns, " "))
	}
	return dirs, nil
}

// install runs go install with args and returns the path of the named program.
func (w workload) install(name string, args ...string) (string, error) {
	cmd := exec.Command("go", append([]string{"install"}, args...)...)
	cmd.Env = append(os.Environ(), "GOBIN="+w.scratch)
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	_, err := output(cmd)
	return filepath.Join(w.scratch, name), err
}

func output(cmd *exec.Cmd) (string, error) {
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args, " "), err, &stderr)
	}
	return string(out), nil
}
