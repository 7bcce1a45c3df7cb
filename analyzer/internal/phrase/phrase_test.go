package phrase

import (
	"math"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func TestInt(t *testing.T) {
	word := Namer{Type: interval.Type{Bits: 64, Signed: true}, Word: true}
	sized := Namer{Type: word.Type}
	for _, c := range []struct {
		namer Namer
		x     int64
		want  string
	}{
		{sized, -4096, "-4096"},
		{sized, 65535, "MaxUint16"},
		{sized, 65536, "65536"},
		{sized, 86_400_000, "86400000"},
		{word, math.MaxInt64, "MaxInt"},
		{word, math.MaxInt32, "MaxInt32"},
		{sized, math.MaxInt64 - 1, "MaxInt64-1"},
		{sized, math.MinInt64 + 12, "MinInt64+12"},
		{sized, 1 << 48, "1<<48"},
		{sized, -1<<51 + 1, "-1<<51+1"},
		{sized, math.MaxInt64 / 1000, "~9.2e+15"},
	} {
		if got := c.namer.Int(interval.Of(c.x)); got != c.want {
			t.Errorf("Int(%d) = %s, want %s", c.x, got, c.want)
		}
	}
}
