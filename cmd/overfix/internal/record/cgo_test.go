package record

import (
	"go/token"
	"testing"
)

func TestTraceIsExactOnlyWithoutDoubt(t *testing.T) {
	const header = "package p\n"
	miscounted := token.Position{Line: 2, Column: 99}
	for _, test := range []struct {
		line, text string
		column     int // from 0
		exact      bool
	}{
		{"C.f(p); x = a*b", "a*b", 12, true},
		{"C.f(p, a*b, a*b)", "a*b", 16, false},
		{"C.f(p, a * b, a*b)", "a*b", 18, false}, // cgo may have respaced the first
		{"C.f(p, a*b)", "a * b", 11, false},
	} {
		s, exact := NewFile("p.go", []byte(header+test.line+"\na*b\n")).trace([]byte(test.text), miscounted, miscounted)
		if at := s.File.Position(s.Start); exact != test.exact || at.Line != 2 || at.Column-1 != test.column {
			t.Errorf("%q in %q: at %v, exact %t", test.text, test.line, at, exact)
		}
	}
}
