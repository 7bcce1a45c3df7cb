// Package terminal shows progress and findings to a person.
package terminal

import "os"

// Is reports whether f is a terminal that obeys escape sequences.
func Is(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

// A style is the parameter of an escape sequence that selects how text looks.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	yellow style = "1;33"
)

// paint returns text in the style, unless the user wants no colour.
func (s style) paint(text string) string {
	if os.Getenv("NO_COLOR") != "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
