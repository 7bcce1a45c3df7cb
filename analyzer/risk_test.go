package analyzer_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestOrigins(t *testing.T) {
	t.Parallel()
	for _, line := range analyse(t, "../testdata/risk/origins").marked(t, `^// (from) (.*)$`) {
		// The marked operation is the outermost.
		i, want := slices.IndexFunc(line.operations, isUnproven), strings.TrimPrefix(line.detail, "nowhere")
		if i < 0 {
			t.Error(line)
		} else if got := line.operations[i].Origins; got != want {
			t.Errorf("%s: got the origins %q, want %q", line.where, got, want)
		}
	}
}

func TestPolicy(t *testing.T) {
	t.Parallel()
	for _, line := range analyse(t, "../testdata/risk").marked(t, `^// (severe|risky|default|quiet):? ?(.*)$`) {
		level := "quiet"
		for _, f := range line.findings {
			level = "default"
			if f.Severe {
				level = "severe"
			} else if f.Risky {
				level = "risky"
			}
		}
		if level != line.mark || !line.has(func(op analyzer.Operation) bool {
			return isUnproven(op) && (line.detail == "" || op.Harm == line.detail)
		}) {
			t.Error(line)
		}
	}
}

func TestFindingsAtCalls(t *testing.T) {
	t.Parallel()
	const dir = "../testdata/risk/calls"
	found := analyse(t, dir, "level", "all")
	for _, line := range found.marked(t, `// (call|quiet):? ?(.*)$`) {
		reported := len(line.findings) == 1 && line.findings[0].Category == "risky" && strings.Contains(line.findings[0].Message, line.detail)
		if line.mark == "call" && !reported || line.mark == "quiet" && len(line.findings) > 0 || len(line.operations) > 0 {
			t.Error(line)
		}
	}
	baseline, accepted := filepath.Join(t.TempDir(), "baseline.json"), analyzer.FormatBaseline(found.Findings)
	if err := os.WriteFile(baseline, accepted, 0o666); err != nil {
		t.Fatal(err)
	}
	if left := analyse(t, dir, "baseline", baseline).messages(); len(left) > 0 || !bytes.Contains(accepted, []byte(`"units.Buffer(n)"`)) {
		t.Errorf("the baseline %s leaves %q", accepted, left)
	}
}

const skippable = `package p

import (
	"flag"
	"strconv"
	"time"
)

var blocks = flag.Uint("blocks", 1, "")

func F(text string, either bool) {
	n, _ := strconv.ParseInt(text, 10, 64)
	time.Sleep(time.Duration(n) * time.Second)
	_ = make([]byte, uint16(*blocks))
	m, _ := strconv.ParseUint(text, 10, 0)
	if either {
		m = uint64(*blocks)
	}
	_ = make([]byte, uint16(m))
}
`

func TestSkip(t *testing.T) {
	t.Parallel()
	dir := writeModule(t, map[string]string{"p.go": skippable})
	for skip, want := range map[string]string{
		"":              "p.go:13 p.go:14 p.go:19",
		"duration":      "p.go:14 p.go:19",
		"setting":       "p.go:13 p.go:19",
		"input":         "p.go:14 p.go:19",
		"input,setting": "",
		"size, growth":  "p.go:13",
	} {
		a := analyse(t, dir, "skip", skip)
		var got []string
		for _, f := range a.Findings {
			got = append(got, a.lineOf(f.Pos))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("-skip=%s leaves %q, want %s", skip, got, want)
		}
	}
	if err := analyzer.New().Flags.Set("skip", "size,noise"); err == nil || !strings.Contains(err.Error(), `"noise"`) || !strings.Contains(err.Error(), "growth") {
		t.Errorf("got %v, want an error that names the word and lists the known ones", err)
	}
}

const namesakes = `package p

import "encoding/binary"

func F(b []byte) bool {
	n := binary.BigEndian.Uint32(b)
	first := n
	n = binary.BigEndian.Uint32(b[4:])
	if first+n > 100 {
		return false
	}
	return true
}
`

func TestWitnessTellsNamesakesApart(t *testing.T) {
	t.Parallel()
	got := analyse(t, writeModule(t, map[string]string{"p.go": namesakes}), "level", "severe").messages()
	if len(got) != 1 || !strings.Contains(got[0], "n (line 6) = ") || !strings.Contains(got[0], ", n (line 8) = ") {
		t.Errorf("got %q, want a witness that gives each n its line", got)
	}
}

// The fixtures are compiled twice, and run on each witness: as they are, and with arithmetic that does not wrap.
func TestWitnessesAreTrue(t *testing.T) {
	t.Parallel()
	const dir = "../testdata/risk/witness"
	machine, exact := buildFixtures(t, dir, ""), buildFixtures(t, dir, "exact")
	a := analyse(t, dir, "level", "severe")
	for _, line := range a.marked(t, `^// (severe|mild):? ?(.*)$`) {
		if severe := len(line.findings) > 0; severe != (line.mark == "severe") {
			t.Error(line)
			continue
		} else if !severe {
			continue
		}
		account := a.Explain(slices.IndexFunc(a.Operations, func(op analyzer.Operation) bool { return op.OpPos == line.findings[0].OpPos }))
		values, result := parseWitness(account)
		if got := runFixture(t, machine, line.detail, values); got != result+" true" {
			t.Errorf("%s: got %q, want %s to pass the check:\n%s", line.where, got, result, account)
		}
		if got := runFixture(t, exact, line.detail, values); !strings.HasSuffix(got, " false") {
			t.Errorf("%s: got %q, want the true result to fail the check:\n%s", line.where, got, account)
		}
	}
}

var (
	witnessLine = regexp.MustCompile(`(?m)^(witness|assumed): .*`)
	binding     = regexp.MustCompile(`(\w+) = (-?\d+(?: then -?\d+)*)`)
	gives       = regexp.MustCompile(` gives ([^,;]+)`)
)

func parseWitness(account string) (values map[string][]string, result string) {
	text := strings.Join(witnessLine.FindAllString(account, -1), "\n")
	values = map[string][]string{}
	for _, m := range binding.FindAllStringSubmatch(text, -1) {
		values[m[1]] = strings.Split(m[2], " then ")
	}
	return values, gives.FindStringSubmatch(text)[1]
}

func buildFixtures(t *testing.T, dir, tags string) string {
	program := filepath.Join(t.TempDir(), "fixtures.exe")
	if out, err := exec.Command("go", "-C", dir, "build", "-buildvcs=false", "-tags="+tags, "-o", program).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return program
}

func runFixture(t *testing.T, program, fixture string, values map[string][]string) string {
	request, err := json.Marshal(struct {
		Fixture string
		Values  map[string][]string
	}{fixture, values})
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(program)
	cmd.Stdin = bytes.NewReader(request)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", fixture, err, out)
	}
	return strings.TrimSpace(string(out))
}
