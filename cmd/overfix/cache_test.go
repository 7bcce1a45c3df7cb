package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"github.com/rogpeppe/go-internal/diff"
)

var (
	editSeed  = flag.Uint64("edit-seed", 1, "the seed of TestTheCacheIsNeverStale")
	editCount = flag.Int("edits", 32, "how many edits TestTheCacheIsNeverStale makes")
)

// editable lists the versions of each file of a module in which app imports mid, and mid imports lib.
// The choice among them changes a verdict or a fix in app. Nothing imports the standard library.
var editable = map[string][]string{
	"go.mod": {"module m\ngo 1.24", "module m\ngo 1.20"},
	"lib/lib.go": {
		"package lib\ntype Ring uint32\nfunc (Ring) Limit() int32 { return 100 }",
		"package lib\ntype Ring uint32\nfunc (Ring) Limit() int32 { return 2e9 }",
		"package lib\n\n\ntype Ring uint32\nfunc (Ring) Limit() int32 { return 100 }",
		"package lib\ntype Ring uint64\nfunc (Ring) Limit() int32 { return 100 }",
		"package lib\n//overfix:wraps a ring\ntype Ring uint32\nfunc (Ring) Limit() int32 { return 100 }",
	},
	"lib/size.go": {"package lib\nconst Size = 8", "package lib\nconst Size = 9"},
	"mid/mid.go": {
		"package mid\nimport \"m/lib\"\nfunc New(n uint32) lib.Ring { return lib.Ring(n) }\nconst Size = lib.Size",
		"package mid\nimport \"m/lib\"\nfunc New(n uint32) lib.Ring { return lib.Ring(n % 9) }\nconst Size = lib.Size",
	},
	"app/app.go": {editedApp, "// Moved down.\n" + editedApp, editedApp + "\n//line app.y:7\nfunc Volume(a, b int32) int64 { return int64(a * b) }"},
	"app/" + extra + ".go": {
		"package app",
		"package app\nfunc Any(n int32) int32 { return double(n) }",
		"package app\ntype int64 = int32",
	},
	"app/app.s":     {"// ·single(SB)", "// ·double(SB)"},
	"baseline.json": {`{"version":1,"findings":[]}`, `{"version":1,"findings":[{"package":"m/app","function":"Area","expression":"w * h","count":1}]}`},
}

// extra is the one Go file that the module compiles without.
const extra = "extra"

const editedApp = `package app
import "m/mid"
func Twice() int32 { return mid.New(1).Limit() * 2 }
func Next(n uint32) bool { return mid.New(n)+1 < 5 }
func Area(w, h int32) int64 { return int64(w * h) }
func Fits(n, limit int) bool { return n > 0 && limit > 0 && n+mid.Size <= limit }
func Word(n int32) int { return int(n) * 2 }
func double(n int32) int32 { return n * 2 }
func Small() int32 { return double(3) }`

// editedCommands are run in turn after the edits, beside the first, which is run after each.
var editedCommands = []string{
	"-json -level=all -test=false ./app",
	"verdicts ./...",
	"-json -level=all -fixes=all ./...",
	"-level=all -baseline=baseline.json -c=1 ./app",
	"-diff -level=all -tags=tag ./...",
	"GOARCH=386 verdicts -test=false ./app",
	"baseline -level=all ./...",
	"explain app/app.go:5",
	"report -format=html -level=all ./...",
	"report -format=sarif ./...",
}

// An editedFile is the state of one of the editable files.
type editedFile struct {
	version     int
	suffix, tag string // of its name, and on its //go:build line
	deleted     bool
}

// An editedModule changes at random. All its files have one size and one time stamp.
type editedModule struct {
	t     *testing.T
	dir   string
	rand  *rand.Rand
	files map[string]*editedFile

	broken bool // mid has a type error for now
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// edit makes one change, and says which.
func (m *editedModule) edit() string {
	name := pick(m.rand, slices.Concat(slices.Sorted(maps.Keys(editable)), slices.Repeat([]string{"app/" + extra + ".go"}, 4))...)
	f, optional := m.files[name], strings.Contains(name, extra) || strings.HasSuffix(name, ".s")
	for before := *f; *f == before; {
		switch kind := m.rand.IntN(6); {
		case f.deleted:
			f.deleted = false
		case kind == 0 && optional:
			f.deleted = true
		case kind == 1 && optional:
			f.suffix = pick(m.rand, "", "_test", "_386", "_plan9")
		case kind == 1 && strings.HasPrefix(name, "lib/"):
			f.suffix = pick(m.rand, "", "2")
		case kind == 2 && optional:
			f.tag = pick(m.rand, "", "tag", "!tag")
		case kind == 2 && name == "lib/size.go":
			f.tag = pick(m.rand, "", "!plan9")
		default:
			f.version = m.rand.IntN(len(editable[name]))
		}
	}
	m.write()
	return fmt.Sprintf("%s %+v", name, *f)
}

func (m *editedModule) write() {
	err := os.RemoveAll(m.dir)
	stamp := time.Unix(1e9, 0)
	for name, f := range m.files {
		if f.deleted {
			continue
		}
		text, ext := editable[name][f.version], filepath.Ext(name)
		if f.tag != "" {
			text = "//go:build " + f.tag + "\n\n" + text
		}
		if m.broken && name == "mid/mid.go" {
			text += "\nvar _ = undefined"
		}
		path := filepath.Join(m.dir, strings.TrimSuffix(name, ext)+f.suffix+ext)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777),
			os.WriteFile(path, fmt.Appendf(nil, "%-600s\n", text), 0o666), os.Chtimes(path, stamp, stamp))
	}
	if err != nil {
		m.t.Fatal(err)
	}
}

// run returns all that a command prints, and how it ends.
func (m *editedModule) run(command, cacheDir string) []byte {
	// The go command's own index of packages trusts sizes and time stamps.
	env, args := []string{cache.Variable + "=" + cacheDir, "GODEBUG=goindex=0"}, strings.Fields(command)
	if strings.HasPrefix(command, "GO") {
		env, args = append(env, args[0]), args[1:]
	}
	cmd := exec.Command("overfix", args...)
	cmd.Dir = m.dir
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.CombinedOutput()
	return fmt.Appendln(out, err)
}

// damage truncates some of the files in a cache, as killed runs would.
func damage(t *testing.T, r *rand.Rand, dir string) {
	err := filepath.WalkDir(dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && r.IntN(4) == 0 {
			err = os.Truncate(name, r.Int64N(100))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheCacheIsNeverStale(t *testing.T) {
	t.Parallel()
	cacheDir := t.TempDir()
	m := &editedModule{t: t, dir: t.TempDir(), rand: rand.New(rand.NewPCG(*editSeed, 0)), files: map[string]*editedFile{}}
	for name := range editable {
		m.files[name] = new(editedFile)
	}
	check := func(command string, want []byte) {
		if got := m.run(command, cacheDir); string(got) != string(want) {
			t.Fatalf("overfix %s:\n%s", command, diff.Diff("without the cache", want, "with it", got))
		}
	}
	outputs := map[string]bool{}
	for i := range *editCount {
		switch i % 16 {
		case 7:
			m.dir = t.TempDir()
		case 15:
			damage(t, m.rand, cacheDir)
		}
		m.broken = i%16 == 11
		t.Log(m.edit())
		for _, command := range []string{editedCommands[0], editedCommands[1+i%(len(editedCommands)-1)]} {
			want := m.run(command, "off")
			outputs[strings.ReplaceAll(string(want), m.dir, "")] = true
			check(command, want)
			if command != editedCommands[0] {
				check(command, want) // its result is surely in the cache now
			}
		}
	}
	if len(outputs) < min(*editCount, 2*len(editedCommands)) {
		t.Errorf("%d edits gave only %d different outputs: the module no longer tests much", *editCount, len(outputs))
	}
}

func TestConcurrentAndKilledRunsShareACache(t *testing.T) {
	t.Parallel()
	cacheDir := t.TempDir()
	start := func(cacheDir string) (*exec.Cmd, *strings.Builder) {
		cmd, out := exec.Command("overfix", "verdicts", "-test=false", "math/cmplx", "unicode/utf16"), new(strings.Builder)
		cmd.Env = append(cmd.Environ(), cache.Variable+"="+cacheDir)
		cmd.Stdout, cmd.Stderr = out, out
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		return cmd, out
	}
	reference, want := start("off")
	if err := reference.Wait(); err != nil {
		t.Fatal(err, want)
	}

	killed, _ := start(cacheDir)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if entries, _ := filepath.Glob(filepath.Join(cacheDir, "*", "*")); len(entries) > 0 {
			break
		}
	}
	_, _ = killed.Process.Kill(), killed.Wait() // it may have ended by itself

	runs := map[*exec.Cmd]*strings.Builder{}
	for range 3 {
		cmd, out := start(cacheDir)
		runs[cmd] = out
	}
	for cmd, got := range runs {
		if err := cmd.Wait(); err != nil || got.String() != want.String() {
			t.Errorf("%v\n%s", err, diff.Diff("without the cache", []byte(want.String()), "with it", []byte(got.String())))
		}
	}
}
