package finding

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/origin"
)

// Skip lists the origins and the harms whose findings are left out. It is a flag.Value.
type Skip []string

func (s *Skip) String() string { return strings.Join(*s, ",") }

// Set accepts words with commas between them.
func (s *Skip) Set(list string) error {
	var origins, words []string
	for _, k := range origin.Kinds {
		origins = append(origins, k.String())
	}
	for word := range strings.SplitSeq(list, ",") {
		if word = strings.TrimSpace(word); word == "" {
			continue
		}
		if !slices.Contains(origins, word) && !slices.Contains(harm.Words, word) {
			return fmt.Errorf("unknown word %q; the origins are %s, and the harms are %s", word, strings.Join(origins, ", "), strings.Join(harm.Words, ", "))
		}
		words = append(words, word)
	}
	*s = words
	return nil
}

// drops reports whether a finding is left out at level: its harm is skipped,
// or it would not be there without the origins that are.
func (s Skip) drops(e Evidence, level Level) bool {
	if slices.Contains(s, e.Harm.Kind.String()) {
		return true
	}
	kept := slices.IndexFunc(e.Causes, func(c Cause) bool { return !slices.Contains(s, c.Kind.String()) })
	if kept < 0 {
		return len(e.Causes) > 0
	}
	return !level.includes(narrower(e.Causes[kept].Level, e.Regardless))
}
