package witness

import (
	"go/token"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func TestSpansHoldEveryValue(t *testing.T) {
	var domains []interval.Interval
	for lo := int64(-4); lo <= 3; lo++ {
		for hi := lo; hi <= 3; hi++ {
			domains = append(domains, interval.New(lo, hi))
		}
	}
	operators := []token.Token{
		token.ADD, token.SUB, token.MUL, token.AND, token.OR, convert,
		token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ,
	}
	for _, op := range operators {
		for _, machine := range []interval.Type{{}, {Bits: 3}} {
			for _, a := range domains {
				for _, b := range domains {
					var s search
					checkSpan(t, apply(op, machine, s.declare(&unknown{domain: a}), s.declare(&unknown{domain: b})))
				}
			}
		}
	}
	var s search
	if never := compare(token.GTR, s.declare(&unknown{domain: interval.New(0, 3)}), small(3)); never.span != interval.New(0, 0) {
		t.Errorf("a condition that cannot hold has the span %v", never.span)
	}
}

func checkSpan(t *testing.T, node *term) {
	one := interval.Of(1)
	for x := node.x.span.Lo; node.x.span.Contains(x); x = x.Add(one) {
		for y := node.y.span.Lo; node.y.span.Contains(y); y = y.Add(one) {
			if n := node.result(x, y); !node.span.Contains(n) {
				t.Fatalf("%v %v %v is %v in %v, outside the span %v", x, node.op, y, n, node.machine, node.span)
			}
		}
	}
}
