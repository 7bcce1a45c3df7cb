package directive

import (
	"fmt"
	"go/ast"
	"go/token"
	"regexp"
	"strings"
	"unicode"
)

// A Verb says what a directive does.
type Verb string

const (
	Ignore   Verb = "ignore"
	Wraps    Verb = "wraps"
	Requires Verb = "requires"
)

const tool = "overfix"

// A parsed comment is a directive, a failed attempt at one, both, or neither.
//
// Baselines know a problem by its text, so one that is reworded keeps the former.
type parsed struct {
	verb     Verb   // empty if the comment has no effect
	meant    Verb   // of a misspelt directive
	reason   string // or the condition that is required
	problem  string
	formerly string // the text by which baselines know the problem, if that is another
}

// parse reads the text of a comment, its markers included. A directive may follow
// one for another tool. After prose it is a mention, unless the comment trails code.
func parse(comment string, trailsCode func() bool) parsed {
	if p := parseStart(comment); p != (parsed{}) {
		return p
	}
	for _, later := range laterComments(comment) {
		switch p := parseStart(later); {
		case p == (parsed{}):
		case isForOtherTool(comment):
			return p
		case p.verb != "" && trailsCode():
			return misspelt(p.verb)
		}
	}
	return parsed{}
}

// laterComments returns each tail of a line comment that looks like a comment of its own.
func laterComments(comment string) (tails []string) {
	if !strings.HasPrefix(comment, "//") || strings.HasPrefix(comment, "//\t") {
		return nil
	}
	for i := len("// "); i < len(comment); i++ {
		if strings.HasPrefix(comment[i:], "//") && (comment[i-1] == ' ' || comment[i-1] == '\t') {
			tails = append(tails, comment[i:])
		}
	}
	return tails
}

// parseStart reads the directive, or the attempt at one, that starts a comment.
func parseStart(comment string) parsed {
	if d, ok := ast.ParseDirective(token.NoPos, comment); ok && d.Tool == tool {
		switch verb := Verb(d.Name); verb {
		case Ignore, Wraps:
			return withReason(verb, d.Args)
		case Requires:
			return withCondition(d.Args)
		}
	}
	body, line := strings.CutPrefix(comment, "//")
	if !line {
		body = strings.TrimSuffix(strings.TrimPrefix(comment, "/*"), "*/")
	}
	// A tab starts a block of code in a doc comment: an example, not an attempt.
	name, rest, found := strings.Cut(strings.TrimLeft(body, " "), ":")
	if found && !strings.HasPrefix(body, "\t") && resembles(name, tool) {
		word := firstWord(strings.TrimLeft(rest, " "))
		unknown := fmt.Sprintf("unknown directive %.40q has no effect; write //%s:%s reason or //%[2]s:%[4]s reason", word, tool, Ignore, Wraps)
		if verb := nearestVerb(word); verb != "" {
			p := misspelt(verb)
			if verb == Requires {
				p.formerly = unknown
			}
			return p
		}
		if line && strings.HasPrefix(body, tool+":") || name == tool && word != "" && strings.HasPrefix(rest, word) {
			return parsed{problem: unknown}
		}
	}
	if m := wrongPunctuation.FindStringSubmatch(body); m != nil {
		if verb := nearestVerb(m[1] + m[2] + m[3] + m[4]); verb != "" {
			return misspelt(verb)
		}
	}
	return parsed{}
}

// wrongPunctuation matches the body of a comment that has the tool's name and
// a word, and is no sentence. One of its groups holds the word.
var wrongPunctuation = regexp.MustCompile(`(?i)^(?:` + strings.Join([]string{
	`/* *[@#+]?overfix(?: ?[-_.;,/=:]+)?([a-z]+)`, // as in overfix-ignore, overfix :ignore and /overfix:ignore
	`overfix +([a-z]+)`,                           // with no space before it, this is not prose
	` *overfix +(ignore)\b`,                       // nor is this, unlike "overfix wraps"
	` *([a-z]+)[-_:]overfix\b`,                    // as in ignore:overfix
}, "|") + `)`)

func withReason(verb Verb, args string) parsed {
	reason, _, _ := strings.Cut(" "+args, " // ") // up to any further comment
	if reason = strings.Join(strings.Fields(reason), " "); reason == "" {
		return parsed{verb: verb, problem: fmt.Sprintf("//%s:%s needs a reason: say why the overflow is harmless", tool, verb)}
	}
	return parsed{verb: verb, reason: reason}
}

func withCondition(args string) parsed {
	condition, _, _ := strings.Cut(args, "//") // up to any further comment
	if condition = strings.Join(strings.Fields(condition), " "); condition == "" {
		return parsed{verb: Requires, problem: fmt.Sprintf("//%s:%s needs a condition: say what callers must ensure", tool, Requires)}
	}
	return parsed{verb: Requires, reason: condition}
}

func misspelt(meant Verb) parsed {
	rest := "reason"
	if meant == Requires {
		rest = "condition"
	}
	return parsed{meant: meant, problem: fmt.Sprintf("misspelt directive has no effect; write //%s:%s %s", tool, meant, rest)}
}

// firstWord returns s up to its first space.
func firstWord(s string) string {
	if end := strings.IndexFunc(s, unicode.IsSpace); end >= 0 {
		return s[:end]
	}
	return s
}

func nearestVerb(word string) Verb {
	for _, verb := range []Verb{Ignore, Wraps, Requires} {
		if resembles(word, string(verb)) {
			return verb
		}
	}
	return ""
}

// resembles reports whether s is want but for case and one slip: a letter
// added, dropped or changed, or two neighbours swapped.
func resembles(s, want string) bool {
	if len(s) > len(want)+1 {
		return false
	}
	s = strings.ToLower(s)
	for s != "" && want != "" && s[0] == want[0] {
		s, want = s[1:], want[1:]
	}
	for s != "" && want != "" && s[len(s)-1] == want[len(want)-1] {
		s, want = s[:len(s)-1], want[:len(want)-1]
	}
	swapped := len(s) == 2 && len(want) == 2 && s[0] == want[1] && s[1] == want[0]
	return len(s) <= 1 && len(want) <= 1 || swapped
}
