package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A situation is one in which tools are compared.
type situation string

const (
	cold        situation = "empty cache"
	warm        situation = "nothing changed"
	edited      situation = "a small package, after an edit"
	largeCold   situation = "large module, empty cache"
	largeWarm   situation = "large module, nothing changed"
	editorEdit  situation = "an edit in gopls"
	editorStart situation = "gopls's first diagnostics"
)

// A report holds a table for each situation that was measured.
type report map[situation]table

func (r report) add(s situation, label string, measured sample) {
	t := r[s]
	t.add(label, measured)
	r[s] = t
}

func (r report) markdown(p plan) string {
	packages := strings.Join(p.patterns, " ")
	subjects := map[situation]string{cold: packages, warm: packages, largeCold: filepath.Base(p.large), largeWarm: filepath.Base(p.large)}
	var b strings.Builder
	for _, s := range []situation{cold, warm, edited, largeCold, largeWarm, editorEdit, editorStart} {
		heading := string(s)
		if subject, ok := subjects[s]; ok {
			heading = "`" + subject + "`, " + heading
		}
		if t, ok := r[s]; ok {
			b.WriteString("\n" + t.markdown(heading))
		}
	}
	if rows := r.targets(); rows != "" {
		b.WriteString("\n| work | figure | overfix | at most | met |\n|---|---|--:|--:|---|\n" + rows)
	}
	return b.String()
}

// A figure is one of the numbers in a sample.
type figure struct {
	name, format string
	of           func(sample) float64
}

var (
	wall = figure{"wall", "%.2f s", func(s sample) float64 { return s.wall }}
	peak = figure{"peak memory", "%.0f MB", func(s sample) float64 { return s.peak }}
)

// A target limits a figure of one row, to a multiple of that of another row if it names one.
type target struct {
	situation situation
	row       string
	figure    figure
	limit     float64
	other     string
}

var targets = []target{
	{edited, "overfix", wall, 1, "staticcheck"},
	{edited, "overfix explain", wall, 1, "staticcheck"},
	{cold, "overfix", wall, 1.5, "floor"},
	{cold, "overfix", peak, 0.5, "floor"},
	{cold, "overfix", peak, 1, "staticcheck"},
	{warm, "overfix", wall, 1, "staticcheck"},
	{largeCold, "overfix", peak, 1500, ""},
	{editorEdit, "overfix-gopls", wall, 1.46, "gopls"}, // the ratio of the first release
}

// targets returns a row for each target whose figures were measured.
func (r report) targets() string {
	var b strings.Builder
	for _, t := range targets {
		measured, ok := r[t.situation].median(t.row)
		limit, basis := t.limit, ""
		if t.other != "" {
			other, _ := r[t.situation].median(t.other)
			limit, basis = t.limit*t.figure.of(other), fmt.Sprintf("%g × %s, ", t.limit, t.other)
		}
		value := t.figure.of(measured)
		if !ok || value == 0 || limit == 0 {
			continue
		}
		work, met := string(t.situation), "no"
		if _, command, ok := strings.Cut(t.row, " "); ok {
			work += ": `" + command + "`"
		}
		if value <= limit {
			met = "yes"
		}
		fmt.Fprintf(&b, "| %s | %s | %s | %s%s | %s |\n", work, t.figure.name, fmt.Sprintf(t.figure.format, value), basis, fmt.Sprintf(t.figure.format, limit), met)
	}
	return b.String()
}
