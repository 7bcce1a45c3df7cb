package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

const smallPackage = `package small

import "net/http"

func Size(r *http.Request) int64 { return r.ContentLength + %d }
`

// editsPerTurn is more than one because these runs are short, and so noisy.
const editsPerTurn = 3

// prepareEdit fills the linters' caches from a small package, and edits it anew before each job.
func prepareEdit(w workload) ([]job, error) {
	w.dir, w.patterns = filepath.Join(w.scratch, "small"), []string{"."}
	edit := func() error {
		return os.WriteFile(filepath.Join(w.dir, "small.go"), fmt.Appendf(nil, smallPackage, rand.Int32()), 0o666)
	}
	err := errors.Join(os.MkdirAll(w.dir, 0o777), edit(), os.WriteFile(filepath.Join(w.dir, "go.mod"), []byte("module small\n\ngo 1.26\n"), 0o666))
	if err != nil {
		return nil, err
	}
	for _, l := range []linter{staticcheck, overfix} {
		if _, err := w.install(l.name, l.pkg); err != nil {
			return nil, err
		}
		if _, err := l.job(w, edited, "edit").measure(); err != nil {
			return nil, err
		}
	}
	line := w
	line.patterns = []string{"small.go:5"}
	var jobs []job
	for range editsPerTurn {
		explain := overfix.job(line, edited, "edit", "explain")
		explain.label += " explain"
		jobs = append(jobs, staticcheck.job(w, edited, "edit"), overfix.job(w, edited, "edit"), explain)
	}
	for i := range jobs {
		jobs[i].before = edit
	}
	return jobs, nil
}

// measureEditor runs a benchmark in another module, since it needs gopls's own test editor.
func measureEditor(results report) error {
	gomod, err := output(exec.Command("go", "env", "GOMOD"))
	if err != nil {
		return err
	}
	cmd := exec.Command("go", "test", "-run=^$", "-bench=Edit", "-benchtime=10x")
	cmd.Dir = filepath.Join(filepath.Dir(gomod), "cmd", "overfix-gopls")
	out, err := output(cmd)
	if err != nil {
		return err
	}
	return results.addEditor(out)
}

var editorLine = regexp.MustCompile(`(?m)^BenchmarkEdit/(\S*gopls)\S*\s+\d+\s+(\S+) s/cold-start\s+(\S+) s/edit`)

func (r report) addEditor(benchmark string) error {
	lines := editorLine.FindAllStringSubmatch(benchmark, -1)
	if len(lines) == 0 {
		return fmt.Errorf("the editor's benchmark printed no figures:\n%s", benchmark)
	}
	for _, line := range lines {
		for i, s := range []situation{editorStart, editorEdit} {
			seconds, err := strconv.ParseFloat(line[2+i], 64)
			if err != nil {
				return err
			}
			r.add(s, line[1], sample{wall: seconds})
		}
	}
	return nil
}
