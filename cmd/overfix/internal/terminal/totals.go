package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// Totals prints the line that ends a run: what was proved and found, and the command to try next.
func Totals(w io.Writer, pkgs []record.Package, next string) {
	proved, total := 0, 0
	ranks, classes := map[string]int{}, map[string]int{}
	for _, p := range pkgs {
		proved += p.Proved
		total += p.Total
		for _, f := range p.Findings {
			ranks[f.Rank()]++
			classes[f.FixClass()]++
		}
	}
	found := "no findings"
	if len(ranks) > 0 {
		var byRank []string
		for _, rank := range record.Ranks {
			byRank = append(byRank, fmt.Sprint(ranks[rank], " ", rank))
		}
		found = fmt.Sprintf("findings: %s; fixes: %d safe, %d for review", strings.Join(byRank, ", "), classes[record.Safe], classes[record.Review])
	}
	fmt.Fprintf(w, "%s proved %d of %d operations; %s; next: %s\n", bold.paint("overfix:"), proved, total, found, bold.paint(printable(next)))
}
