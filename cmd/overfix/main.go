// Overfix reports integer arithmetic that may overflow, and repairs it.
package main

import (
	"log"
	"os"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis/singlechecker"
)

func main() {
	if len(os.Args) > 1 && os.Args[1] == "verdicts" {
		if err := verdicts(os.Args[2:]); err != nil {
			log.Fatal(err)
		}
		return
	}
	singlechecker.Main(analyzer.Analyzer)
}
