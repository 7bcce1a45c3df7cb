package main

import (
	"fmt"
	"slices"
	"strings"
)

// A table holds the samples of each job, in the order of their first runs.
type table []row

type row struct {
	label   string
	samples []sample
}

func (t *table) add(label string, s sample) {
	for i, r := range *t {
		if r.label == label {
			(*t)[i].samples = append(r.samples, s)
			return
		}
	}
	*t = append(*t, row{label, []sample{s}})
}

// markdown prints the medians and their ratios to the first row's.
func (t table) markdown(heading string) string {
	var b strings.Builder
	base := t[0].median()
	if base.cpu == 0 { // timed from outside, as the editor is
		fmt.Fprintf(&b, "| %s | wall | ratio |\n|---|--:|--:|\n", heading)
		for _, r := range t {
			fmt.Fprintf(&b, "| %s | %s |\n", r.label, cells("%.2f s", r.median().wall, base.wall))
		}
		return b.String()
	}
	fmt.Fprintf(&b, "| %s | wall | ratio | CPU | ratio | peak memory | ratio | findings |\n", heading)
	b.WriteString("|---|--:|--:|--:|--:|--:|--:|--:|\n")
	for _, r := range t {
		s := r.median()
		fmt.Fprintf(&b, "| %s | %s | %s | %s | %.0f |\n", r.label,
			cells("%.2f s", s.wall, base.wall), cells("%.2f s", s.cpu, base.cpu), cells("%.0f MB", s.peak, base.peak), s.findings)
	}
	return b.String()
}

func cells(format string, value, base float64) string {
	if base == 0 {
		return "n/a | n/a"
	}
	return fmt.Sprintf(format+" | %.2f", value, value/base)
}

// median returns that of the labelled row, if there is one.
func (t table) median(label string) (sample, bool) {
	i := slices.IndexFunc(t, func(r row) bool { return r.label == label })
	if i < 0 {
		return sample{}, false
	}
	return t[i].median(), true
}

func (r row) median() sample {
	of := func(field func(sample) float64) float64 {
		var values []float64
		for _, s := range r.samples {
			values = append(values, field(s))
		}
		slices.Sort(values)
		return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
	}
	return sample{
		wall:     of(func(s sample) float64 { return s.wall }),
		cpu:      of(func(s sample) float64 { return s.cpu }),
		peak:     of(func(s sample) float64 { return s.peak }),
		findings: of(func(s sample) float64 { return s.findings }),
	}
}
