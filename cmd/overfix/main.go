// Overfix reports integer arithmetic that may overflow, and repairs it.
package main

import (
	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis/singlechecker"
)

func main() { singlechecker.Main(analyzer.Analyzer) }
