package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"time"
)

// A job is one timed run of a tool.
type job struct {
	situation    situation
	label        string
	cmd          *exec.Cmd
	findingsExit int          // the status with which the tool says that it found something
	before       func() error // if set, is called first and not timed
}

// A sample is the cost of a job, its child processes included.
type sample struct {
	wall, cpu float64 // seconds
	peak      float64 // megabytes resident in the largest process; 0 if unknown
	findings  float64
}

// findingLine does not match related information, which is indented.
var findingLine = regexp.MustCompile(`(?m)^\S.*?\.go:\d+:\d+: \S`)

func (j job) measure() (sample, error) {
	if j.before != nil {
		if err := j.before(); err != nil {
			return sample{}, err
		}
	}
	start := time.Now()
	out, err := j.cmd.CombinedOutput()
	wall := time.Since(start)

	// A tool that gave up early must not look fast.
	state, findings := j.cmd.ProcessState, len(findingLine.FindAllIndex(out, -1))
	if err != nil && (state.ExitCode() != j.findingsExit || findings == 0) {
		return sample{}, fmt.Errorf("%s: %w\n%s", j.label, err, out)
	}
	return sample{
		wall:     wall.Seconds(),
		cpu:      state.UserTime().Seconds() + state.SystemTime().Seconds(),
		peak:     peakBytes(state) / 1e6,
		findings: float64(findings),
	}, nil
}
