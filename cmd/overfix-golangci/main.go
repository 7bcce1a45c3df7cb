// Overfix-golangci is golangci-lint with the overfix plugin built in.
package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/golangci-lint/v2/pkg/exitcodes"
	_ "github.com/overfix/overfix/analyzer/golangci"
)

func main() {
	err := commands.Execute(commands.BuildInfo{
		// Only under this version does golangci-lint key its cache on the
		// executable, so that a rebuilt overfix shows no old findings.
		Version:   "(devel)",
		GoVersion: runtime.Version(),
		Commit:    "golangci-lint " + hostVersion() + " with overfix",
		Date:      "(unknown)",
	})
	if err != nil {
		fmt.Fprintln(os.Stderr, "overfix-golangci:", err)
		os.Exit(exitcodes.Failure)
	}
}

func hostVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if dep.Path == "github.com/golangci/golangci-lint/v2" {
				return dep.Version
			}
		}
	}
	return "(unknown)"
}
