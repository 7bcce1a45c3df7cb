package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var (
	gitApply = []string{"git", "apply", "-p0"}
	gnuPatch = []string{"patch", "-p0", "--batch"}
)

func TestDiffsApplyWhateverTheFileName(t *testing.T) {
	names := []string{
		"plain.go", "two  spaces.go", "größe 世界.go", "it's (old).go", `a"quote.go`,
		`back\slash.go`, "a\ttab.go", "a 2020-01-01 00:00:00.go", "below/my file.go",
	}
	for producer, argv := range map[string][]string{
		"overfix": {"overfix", "-diff", "./..."},
		"go fix":  {"go", "fix", "-fixtool=" + binary(t), "-diff", "./..."},
	} {
		for _, apply := range [][]string{gitApply, gnuPatch} {
			t.Run(producer+"/"+apply[0], func(t *testing.T) {
				t.Parallel()
				dir, first := newModule(t, broken)
				if err := os.Mkdir(filepath.Join(dir, "below"), 0o777); err != nil {
					t.Fatal(err)
				}
				sources := map[string]string{}
				for i, name := range names {
					source := strings.Replace(broken, "Fits", "Fits"+strings.Repeat("X", i+1), 1)
					if err := os.WriteFile(filepath.Join(dir, name), []byte(source), 0o666); err != nil {
						t.Log(err) // not every system allows every name
						continue
					}
					sources[name] = source
				}
				fixByPatch(t, dir, first, execute(t, dir, argv...), apply)
				for name, source := range sources {
					if got := readFile(t, filepath.Join(dir, name)); got != strings.Replace(source, brokenCheck, fixedCheck, 1) {
						t.Errorf("%q holds\n%s", name, got)
					}
				}
			})
		}
	}
}

// fixByPatch gives a diff to a program in dir, and returns the file's new text.
func fixByPatch(t *testing.T, dir, file, diff string, argv []string) string {
	if _, err := exec.LookPath(argv[0]); err != nil {
		t.Skip(err)
	}
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir, cmd.Stdin = dir, strings.NewReader(diff)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%s: %v\n%s\n%s", argv, err, out, diff)
	}
	return readFile(t, file)
}
