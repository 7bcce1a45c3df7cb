package main

import (
	"fmt"
	"os"
	"strings"
)

// suggestCommand returns a usage error if args begin with a word that was meant as a
// command or a flag. It is asked only about a command line that has failed.
func suggestCommand(args []string) error {
	word := args[0]
	if _, err := os.Stat(word); err == nil || strings.ContainsAny(word, `./\`) {
		return nil
	}
	suggest := func(meant string) error {
		return usageError(fmt.Sprintf("%q is neither a command nor a package; did you mean 'overfix %s'?", word, strings.Join(append([]string{meant}, args[1:]...), " ")))
	}
	if flags, _ := commands()[0].flags(); flags.Lookup(word) != nil && isBoolFlag(flags.Lookup(word)) && word != "test" {
		return suggest("-" + word)
	}
	for _, c := range append(commands()[1:], command{name: "help"}) {
		if editDistance(strings.ToLower(word), c.name) <= len(c.name)/3 {
			return suggest(c.name)
		}
	}
	if word == "check" || word == "run" || word == "lint" || word == "vet" {
		return usageError(fmt.Sprintf("%q is neither a command nor a package; to report findings, run 'overfix ./...'", word))
	}
	return nil
}

// editDistance counts the letters that must be added, dropped, changed or swapped to turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = max(i, j)
				continue
			}
			changed := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				changed++
			}
			if d[i][j] = min(changed, d[i-1][j]+1, d[i][j-1]+1); i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
