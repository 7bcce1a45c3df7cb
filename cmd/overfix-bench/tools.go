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
	{"floor", prepareFloor},
	{"overfix", overfix.prepare},
	{"staticcheck", staticcheck.prepare},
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

func prepareFloor(w workload) ([]job, error) {
	program, err := w.install("floor", floorPackage)
	if err != nil {
		return nil, err
	}
	_, err = w.compile()
	return []job{{situation: cold, label: "floor", cmd: w.command(program, "-test=false"), findingsExit: 3}}, err
}

// A linter is a tool with a cache of its own.
type linter struct {
	name, pkg, cacheVariable, withoutTests string
	findingsExit                           int
}

var (
	overfix     = linter{"overfix", overfixPackage, "OVERFIX_CACHE", "-test=false", 3}
	staticcheck = linter{"staticcheck", staticcheckPackage, "STATICCHECK_CACHE", "-tests=false", 1}
)

// job runs an installed linter on w, with the cache of the given name.
func (l linter) job(w workload, s situation, cache string, args ...string) job {
	cmd := w.command(w.program(l.name), args...)
	cmd.Env = append(cmd.Environ(), l.cacheVariable+"="+filepath.Join(w.scratch, l.name+"-"+cache))
	return job{situation: s, label: l.name, cmd: cmd, findingsExit: l.findingsExit}
}

func (l linter) prepare(w workload) ([]job, error) {
	if _, err := w.install(l.name, l.pkg); err != nil {
		return nil, err
	}
	cache := rand.Text()
	_, err := w.compile()
	return []job{l.job(w, cold, cache, l.withoutTests), l.job(w, warm, cache, l.withoutTests)}, err
}

func prepareLarge(w workload, dir string) ([]job, error) {
	w.dir, w.patterns = dir, []string{"./..."}
	if _, err := w.install(overfix.name, overfix.pkg); err != nil {
		return nil, err
	}
	// Downloads and cgo are the go command's work. Nothing needs compiling.
	_, err := output(w.command("go", "list", "-deps", "-compiled"))
	cache := rand.Text()
	return []job{overfix.job(w, largeCold, cache, overfix.withoutTests), overfix.job(w, largeWarm, cache, overfix.withoutTests)}, err
}

func prepareGosec(w workload) ([]job, error) {
	program, err := w.install("gosec", gosecPackage)
	if err != nil {
		return nil, err
	}
	w.patterns, err = w.compile() // gosec takes directories
	return []job{{situation: cold, label: "gosec G115", cmd: w.command(program, "-include=G115", "-fmt=golint"), findingsExit: 1}}, err
}

func prepareVet(w workload) ([]job, error) {
	// go vet keys its cache on the tool's bytes, so a new build ID
	// makes it analyse everything while compiled packages stay cached.
	program := w.program("vettool")
	if _, err := output(exec.Command("go", "build", "-o", program, "-ldflags=-buildid="+rand.Text(), overfixPackage)); err != nil {
		return nil, err
	}
	vet := func(s situation) job {
		return job{situation: s, label: "go vet, with tests", cmd: w.command("go", "vet", "-vettool="+program), findingsExit: 1}
	}
	_, err := w.compile("-test")
	return []job{vet(cold), vet(warm)}, err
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

// program returns the path at which the named program is installed.
func (w workload) program(name string) string {
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return filepath.Join(w.scratch, name)
}

// install installs the named program from pkg, unless that is done, and returns its path.
func (w workload) install(name, pkg string) (string, error) {
	program := w.program(name)
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	cmd := exec.Command("go", "install", pkg)
	cmd.Env = append(os.Environ(), "GOBIN="+w.scratch)
	_, err := output(cmd)
	return program, err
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
