package generate

import (
	"go/token"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// An entry is a template that a declaration has added to a rule.
type entry struct {
	rule, template string
	typ            *integer
}

// A generator expands the templates of one program.
type generator struct {
	*rand.Rand
	grammar grammar
	types   programTypes
	scope   []entry
	nesting map[string]int
	names   int
	exports []string
}

// An expansion is the state of one use of a template.
type expansion struct {
	typ, other *integer
	bound      map[string]string // numbered holes
	braces     []int             // the size of the scope at each open brace
}

// attempts is how many templates of a rule are tried before it fails.
const attempts = 12

// expandRule fails if nothing that the rule needs is in scope.
func (g *generator) expandRule(name string, t *integer) (string, bool) {
	if text, ok, found := g.builtin(name, t); found {
		return text, ok
	}
	r := g.grammar[name]
	if r == nil {
		return g.expandEntry(name, t)
	}
	if r.limit > 0 && g.nesting[name] >= r.limit {
		return g.expandRule(r.fallback, t)
	}
	g.nesting[name]++
	defer func() { g.nesting[name]-- }()
	for range min(attempts, 2*len(r.templates)-1) {
		if text, ok := g.expandTemplate(pick(g, r.templates), t); ok {
			return text, true
		}
	}
	if r.fallback != "" {
		return g.expandRule(r.fallback, t)
	}
	return "", false
}

// expandEntry prefers recent entries, so that nearby code is about the same things.
func (g *generator) expandEntry(name string, t *integer) (string, bool) {
	var candidates []entry
	for _, e := range g.scope {
		switch {
		case e.rule == "hide" && e.template == name:
			candidates = nil
		case e.rule == name && (e.typ == t || token.IsExported(name)):
			candidates = append(candidates, e)
		}
	}
	if len(candidates) == 0 {
		return "", false
	}
	recent := pick(g, []int{1, 1, 3, 3, len(candidates)})
	candidates = candidates[max(0, len(candidates)-recent):]
	e := pick(g, candidates)
	return g.expandTemplate(e.template, e.typ)
}

func (g *generator) expandTemplate(template string, t *integer) (string, bool) {
	scope, exports := len(g.scope), len(g.exports)
	x := &expansion{typ: t, other: pick(g, g.types.concrete()), bound: map[string]string{}}
	text, ok := g.expand(template, x)
	if !ok {
		g.scope, g.exports = g.scope[:scope], g.exports[:exports]
	}
	return text, ok
}

var (
	hole        = regexp.MustCompile(`^\$(?:([A-Z]):)?([A-Za-z]+)([0-9]?)`)
	boundHole   = regexp.MustCompile(`\$(?:[A-Z]:)?[A-Za-z]+[0-9]`)
	declaration = regexp.MustCompile(`^@(?:([A-Z]):)?([A-Za-z]+)\(`)
)

func (g *generator) expand(template string, x *expansion) (string, bool) {
	var b strings.Builder
	for template != "" {
		text, rest, ok := template[:1], template[1:], true
		switch {
		case strings.HasPrefix(template, "$("):
			var choices []string
			choices, rest = parenthesised(template[2:])
			text, ok = g.expand(pick(g, choices), x)
		case text == "$":
			m := hole.FindStringSubmatch(template)
			rest = template[len(m[0]):]
			text, ok = g.fill(m[0], m[2], m[3] != "", g.typeIn(x, m[1]), x)
		case text == "@":
			m := declaration.FindStringSubmatch(template)
			var parts []string
			parts, rest = parenthesised(template[len(m[0]):])
			text = g.declare(m[2], strings.Join(parts, "?"), g.typeIn(x, m[1]), x)
		case text == "{":
			x.braces = append(x.braces, len(g.scope))
		case text == "}":
			g.scope = g.scope[:x.braces[len(x.braces)-1]]
			x.braces = x.braces[:len(x.braces)-1]
		}
		if !ok {
			return "", false
		}
		b.WriteString(text)
		template = rest
	}
	return b.String(), true
}

// parenthesised splits text at each ? up to the parenthesis that closes it.
func parenthesised(text string) (parts []string, rest string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case c == ')':
			return append(parts, text[start:i]), text[i+1:]
		case c == '?' && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	panic("unclosed parenthesis in " + text)
}

func (g *generator) fill(key, name string, numbered bool, t *integer, x *expansion) (string, bool) {
	if text, ok := x.bound[key]; ok {
		return text, true
	}
	text, ok := g.expandRule(name, t)
	if !ok || !numbered {
		return text, ok
	}
	if isPlace := slices.Contains([]string{"x", "w", "a", "s"}, name); isPlace {
		// Little is learnt from x < x.
		for i := 0; i < attempts && slices.Contains(slices.Collect(maps.Values(x.bound)), text); i++ {
			if other, ok := g.expandRule(name, t); ok {
				text = other
			}
		}
		g.scope = append(g.scope, entry{"recent" + name, text, t})
	}
	x.bound[key] = text
	return text, true
}

func (g *generator) declare(name, template string, t *integer, x *expansion) string {
	template = boundHole.ReplaceAllStringFunc(template, func(key string) string {
		if text, ok := x.bound[key]; ok {
			return text
		}
		return key
	})
	if name == "export" {
		if token.IsExported(strings.TrimLeft(template, "&(*")) {
			g.exports = append(g.exports, template)
		}
		return ""
	}
	g.scope = append(g.scope, entry{name, template, t})
	return ""
}

func (g *generator) typeIn(x *expansion, prefix string) *integer {
	switch prefix {
	case "U":
		return x.other
	case "P":
		return g.types.primary
	case "Q":
		return g.types.secondary
	case "N":
		return g.types.named
	case "I":
		return g.types.index
	case "G":
		return g.types.parameter
	}
	return x.typ
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }
