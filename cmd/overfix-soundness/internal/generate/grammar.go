package generate

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
)

//go:embed grammar/*.txt
var grammarFiles embed.FS

// A rule says what a hole may become.
type rule struct {
	templates []string // each as many times as its weight
	limit     int      // if positive, how deep the rule may nest
	fallback  string   // the rule that stands in at the limit
}

// A grammar maps names to rules. The package comment gives its notation.
type grammar map[string]*rule

func loadGrammar() (grammar, error) {
	names, err := fs.Glob(grammarFiles, "grammar/*.txt")
	if err != nil {
		return nil, err
	}
	g := grammar{}
	for _, name := range names {
		text, err := grammarFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		g.parse(strings.NewReplacer("\r", "", "\n\t\t", " ").Replace(string(text)))
	}
	return g, nil
}

func (g grammar) parse(text string) {
	var current *rule
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		switch {
		case trimmed == "" || trimmed[0] == '#':
		case line[0] == '\t':
			weight, template := 1, trimmed
			if n, err := fmt.Sscanf(trimmed, "%d*", &weight); n == 1 && err == nil {
				_, template, _ = strings.Cut(trimmed, "*")
			} else {
				weight = 1
			}
			for range weight {
				current.templates = append(current.templates, strings.TrimSpace(template))
			}
		default:
			name, options, _ := strings.Cut(trimmed, ":")
			if g[name] == nil {
				g[name] = &rule{}
			}
			current = g[name]
			fmt.Sscanf(options, " limit %d else %s", &current.limit, &current.fallback)
		}
	}
}
