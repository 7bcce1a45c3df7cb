package output

import (
	"io"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

type verdictRow struct {
	File    string   `json:"file"`
	Line    int      `json:"line"`
	Col     int      `json:"col"`
	Package string   `json:"package"`
	Op      string   `json:"op"`
	Type    string   `json:"type"`
	Verdict string   `json:"verdict"`
	Risky   bool     `json:"risky"`
	Reason  string   `json:"reason"`
	Severe  bool     `json:"severe"`
	Origins []string `json:"origins"`
	Harm    string   `json:"harm"`
	Lo      string   `json:"lo"`
	Hi      string   `json:"hi"`
}

// Verdicts prints one JSON object a line for each operation.
func Verdicts(w io.Writer, pkgs []record.Package) error {
	encoder := newEncoder(w, "")
	for _, p := range pkgs {
		for _, op := range p.Operations {
			at := op.File.Position(op.Operator)
			err := encoder.Encode(verdictRow{
				File: at.Filename, Line: at.Line, Col: at.Column, Package: p.Path,
				Op: op.Op, Type: op.Type, Verdict: op.Verdict, Risky: op.Risky, Reason: op.Reason,
				Lo: op.Lo, Hi: op.Hi,
				Severe: op.Severe, Origins: append([]string{}, op.Origins...), Harm: op.Harm,
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
