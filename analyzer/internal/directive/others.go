package directive

// This file reads the comments that are written for golangci-lint and gosec.

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
)

var (
	// nolint matches golangci-lint's directive. Its group holds the linters, if any are named.
	nolint = regexp.MustCompile(`^[/ ]*nolint(?::([^/]*)|\s|$)`)

	// gosecWaiver matches the comments that silence gosec's check of conversions, G115.
	gosecWaiver = regexp.MustCompile(`(#nosec|gosec:disable)\b.*\bG115\b|^// ?nolint: ?([\w-]+, ?)*gosec\b`)
)

// isForOtherTool reports whether a comment starts with a directive of any tool.
func isForOtherTool(comment string) bool {
	_, ok := ast.ParseDirective(token.NoPos, comment)
	return ok || nolint.MatchString(comment) || strings.HasPrefix(strings.TrimLeft(comment, "/ "), "#nosec")
}

// isNolint reports whether a comment asks golangci-lint to leave out overfix's findings.
func isNolint(comment string) bool {
	if !strings.Contains(comment, "nolint") {
		return false
	}
	if nolintNamesOverfix(comment) {
		return true
	}
	// After another directive, a bare "nolint" may be a word of its explanation.
	for _, later := range laterComments(comment) {
		if isForOtherTool(comment) && strings.HasPrefix(later, "//nolint") && nolintNamesOverfix(later) {
			return true
		}
	}
	return false
}

func nolintNamesOverfix(comment string) bool {
	m := nolint.FindStringSubmatch(comment)
	if m == nil {
		return false
	}
	if !strings.Contains(m[0], ":") {
		return true // every linter
	}
	for item := range strings.SplitSeq(m[1], ",") {
		if name := firstWord(strings.TrimSpace(item)); strings.EqualFold(name, "all") || resembles(name, tool) {
			return true
		}
	}
	return false
}

func isGosecWaiver(comment string) bool {
	// Most comments end here, for a regular expression is slow.
	return strings.Contains(comment, "osec") && gosecWaiver.MatchString(comment)
}

// ofNolint returns the source that a //nolint comment covers: what
// //overfix:ignore would, in whole lines, or the file if it is above the package clause.
func (s *scoper) ofNolint(comment *ast.Comment, group *ast.CommentGroup) []span {
	if s.line(group.End())+1 == s.line(s.file.Package) {
		return []span{{s.file.FileStart, s.file.FileEnd}}
	}
	spans, _ := s.of(Ignore, comment, group)
	for i, covered := range spans {
		if covered != (span{}) {
			spans[i] = span{s.wholeLine(s.line(covered.pos)).pos, s.wholeLine(s.line(covered.end - 1)).end}
		}
	}
	return spans
}

// ofWaiver returns the line that a waiver for gosec covers:
// its own if an expression ends there, or else the one below its group.
func (s *scoper) ofWaiver(comment *ast.Comment, group *ast.CommentGroup) span {
	s.index()
	if line := s.line(comment.Pos()); s.endsExpr[line] {
		return s.wholeLine(line)
	}
	return s.wholeLine(s.line(group.End()) + 1)
}
