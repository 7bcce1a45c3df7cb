package directive

import (
	"fmt"
	"strings"
	"unicode"
)

// A Verb says what a directive does.
type Verb string

const (
	Ignore Verb = "ignore"
	Wraps  Verb = "wraps"
)

const tool = "overfix"

// A parsed comment is a directive, a failed attempt at one, both, or neither.
type parsed struct {
	verb    Verb // empty if the comment has no effect
	reason  string
	problem string
}

// parse reads the text of a comment, its markers included.
func parse(comment string) parsed {
	body, line := strings.CutPrefix(comment, "//")
	if !line {
		body = strings.TrimSuffix(strings.TrimPrefix(comment, "/*"), "*/")
	}
	// A tab starts a block of code in a doc comment: an example, not an attempt.
	name, rest, found := strings.Cut(strings.TrimLeft(body, " "), ":")
	if !found || strings.HasPrefix(body, "\t") || !resembles(name, tool) {
		return parsed{}
	}
	word, reason := cutWord(strings.TrimLeft(rest, " "))
	verb := nearestVerb(word)
	exact := line && strings.HasPrefix(body, tool+":"+word)
	switch {
	case exact && word == string(verb) && verb != "" && reason == "":
		return parsed{verb, "", fmt.Sprintf("//%s:%s needs a reason: say why the overflow is harmless", tool, verb)}
	case exact && word == string(verb) && verb != "":
		return parsed{verb: verb, reason: reason}
	case verb != "":
		return parsed{problem: fmt.Sprintf("misspelt directive has no effect; write //%s:%s reason", tool, verb)}
	case line && strings.HasPrefix(body, tool+":"), name == tool && word != "" && strings.HasPrefix(rest, word):
		return parsed{problem: fmt.Sprintf("unknown directive %.40q has no effect; write //%s:%s reason or //%[2]s:%[4]s reason", word, tool, Ignore, Wraps)}
	}
	return parsed{}
}

// cutWord splits s into its first word and the rest, up to any further comment.
func cutWord(s string) (word, rest string) {
	end := strings.IndexFunc(s, unicode.IsSpace)
	if end < 0 {
		return s, ""
	}
	rest, _, _ = strings.Cut(s[end:], " // ")
	return s[:end], strings.Join(strings.Fields(rest), " ")
}

func nearestVerb(word string) Verb {
	for _, verb := range []Verb{Ignore, Wraps} {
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
