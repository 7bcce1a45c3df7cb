package finding

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestManualHasThePolicy(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/findings.md")
	if err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]row{
		"input, direct":             directInput,
		"input, stored":             storedInput,
		"setting, direct or stored": setting,
		"argument, direct":          directArgument,
		"argument, stored":          storedArgument,
		"growth, direct":            growth,
		"any other":                 remote,
		"none known":                unknown,
	} {
		line := "| " + name + " |"
		for _, cell := range r {
			line += fmt.Sprintf(" %d / %d |", cell.risky, cell.reported)
		}
		if !strings.Contains(string(manual), line) {
			t.Errorf("the manual lacks the row\n%s", line)
		}
	}
}
